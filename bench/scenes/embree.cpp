// Embree, on sphere points in the plane z = 0, with its best tree. Rays are put into its own structs
// before the timing.
#include "world.hpp"

#include <embree3/rtcore.h>

#include <array>
#include <limits>
#include <stdexcept>

namespace bench {
namespace {

std::shared_ptr<RTCSceneTy> build_scene(const World<float> &world) {
    std::shared_ptr<RTCDeviceTy> device(rtcNewDevice("threads=1"), rtcReleaseDevice);
    std::shared_ptr<RTCSceneTy> scene(rtcNewScene(device.get()), rtcReleaseScene);
    RTCGeometry spheres = rtcNewGeometry(device.get(), RTC_GEOMETRY_TYPE_SPHERE_POINT);
    using Sphere = std::array<float, 4>;
    auto *vertices = static_cast<Sphere *>(rtcSetNewGeometryBuffer(
        spheres, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT4, sizeof(Sphere), world.r.size()));
    if (!vertices)
        throw std::runtime_error("Embree cannot make sphere points");
    for (size_t k = 0; k < world.r.size(); k++)
        vertices[k] = {world.cx[k], world.cy[k], 0, world.r[k]};
    rtcCommitGeometry(spheres);
    rtcAttachGeometry(scene.get(), spheres);
    rtcReleaseGeometry(spheres);
    rtcSetSceneBuildQuality(scene.get(), RTC_BUILD_QUALITY_HIGH);
    rtcCommitScene(scene.get());
    return scene;
}

template <size_t width> using Packet = RTCRayHitNt<width>;

template <size_t width> void intersect(RTCScene scene, RTCIntersectContext *context, Packet<width> *packet) {
    alignas(64) static constexpr int valid[16] = {-1, -1, -1, -1, -1, -1, -1, -1,
                                                  -1, -1, -1, -1, -1, -1, -1, -1};
    if constexpr (width == 1)
        rtcIntersect1(scene, context, reinterpret_cast<RTCRayHit *>(packet));
    else if constexpr (width == 4)
        rtcIntersect4(valid, scene, context, reinterpret_cast<RTCRayHit4 *>(packet));
    else if constexpr (width == 8)
        rtcIntersect8(valid, scene, context, reinterpret_cast<RTCRayHit8 *>(packet));
    else
        rtcIntersect16(valid, scene, context, reinterpret_cast<RTCRayHit16 *>(packet));
}

} // namespace

template <size_t width> Caster embree_caster(const World<float> &world) {
    struct alignas(width == 1 ? 16 : 4 * width) Aligned : Packet<width> {};
    auto packets = std::make_shared<std::vector<Aligned>>(ray_count / width);
    for (size_t k = 0; k < ray_count; k++) {
        auto &rays = (*packets)[k / width].ray;
        rays.org_x[k % width] = world.ox[k];
        rays.org_y[k % width] = world.oy[k];
        rays.dir_x[k % width] = world.dx[k];
        rays.dir_y[k % width] = world.dy[k];
        rays.mask[k % width] = UINT32_MAX;
    }
    auto cast = [packets, scene = build_scene(world)] {
        RTCIntersectContext context;
        rtcInitIntersectContext(&context);
        for (Aligned &packet : *packets) {
            std::fill_n(packet.ray.tfar, width, std::numeric_limits<float>::infinity());
            std::fill_n(packet.hit.geomID, width, RTC_INVALID_GEOMETRY_ID);
            intersect<width>(scene.get(), &context, &packet);
        }
    };
    auto index_hit = [packets](size_t ray) {
        const auto &hits = (*packets)[ray / width].hit;
        return hits.geomID[ray % width] == RTC_INVALID_GEOMETRY_ID ? GRAZE_NO_INDEX
                                                                   : hits.primID[ray % width];
    };
    return {cast, index_hit};
}

template Caster embree_caster<1>(const World<float> &);
template Caster embree_caster<4>(const World<float> &);
template Caster embree_caster<8>(const World<float> &);
template Caster embree_caster<16>(const World<float> &);

} // namespace bench
