# Prints the signed area of each path of a CSV file with the columns path, x, y and bulge.
BEGIN { FS = "," }
NR > 1 {
    if (NR == 2 || $1 != name) {
        count++
    } else {
        area[count] += (x * $3 - y * $2) / 2
        sweep = 4 * atan2(bulge, 1)
        if (sweep * sweep > 1e-12)
            area[count] += (($2 - x) ^ 2 + ($3 - y) ^ 2) * (sweep - sin(sweep)) / (8 * sin(sweep / 2) ^ 2)
    }
    name = $1; x = $2; y = $3; bulge = $4
}
END { for (path = 1; path <= count; path++) printf "%.4f\n", area[path] }
