// Embree, with its best tree. Circles are sphere points in the plane z = 0, and walls are quads that stand
// upright across it. Rays are put into its own structs before the timing.
#include "peers.hpp"

#include <embree3/rtcore.h>

#include <array>
#include <limits>
#include <stdexcept>

namespace bench {
namespace {

template <class Item>
Item *new_buffer(RTCGeometry geometry, RTCBufferType type, RTCFormat format, size_t count) {
    void *items = rtcSetNewGeometryBuffer(geometry, type, 0, format, sizeof(Item), count);
    if (!items)
        throw std::runtime_error("Embree cannot make this geometry");
    return static_cast<Item *>(items);
}

RTCGeometry spheres_of(RTCDevice device, const World<float> &world) {
    RTCGeometry spheres = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_SPHERE_POINT);
    auto *vertices =
        new_buffer<std::array<float, 4>>(spheres, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT4, world.size());
    for (size_t k = 0; k < world.size(); k++)
        vertices[k] = {world.cx[k], world.cy[k], 0, world.r[k]};
    return spheres;
}

RTCGeometry quads_of(RTCDevice device, const World<float> &world) {
    RTCGeometry quads = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_QUAD);
    auto *vertices =
        new_buffer<std::array<float, 3>>(quads, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, 4 * world.size());
    auto *corners =
        new_buffer<std::array<uint32_t, 4>>(quads, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT4, world.size());
    for (uint32_t k = 0, first = 0; k < world.size(); k++, first += 4) {
        vertices[first] = {world.sx[k], world.sy[k], -1};
        vertices[first + 1] = {world.ex[k], world.ey[k], -1};
        vertices[first + 2] = {world.ex[k], world.ey[k], 1};
        vertices[first + 3] = {world.sx[k], world.sy[k], 1};
        corners[k] = {first, first + 1, first + 2, first + 3};
    }
    return quads;
}

std::shared_ptr<RTCSceneTy> build_scene(const World<float> &world) {
    std::shared_ptr<RTCDeviceTy> device(rtcNewDevice("threads=1"), rtcReleaseDevice);
    std::shared_ptr<RTCSceneTy> scene(rtcNewScene(device.get()), rtcReleaseScene);
    RTCGeometry members = (world.r.empty() ? quads_of : spheres_of)(device.get(), world);
    rtcCommitGeometry(members);
    rtcAttachGeometry(scene.get(), members);
    rtcReleaseGeometry(members);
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

template <size_t width> Finder embree_caster(const World<float> &world) {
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

template Finder embree_caster<1>(const World<float> &);
template Finder embree_caster<4>(const World<float> &);
template Finder embree_caster<8>(const World<float> &);
template Finder embree_caster<16>(const World<float> &);

} // namespace bench
