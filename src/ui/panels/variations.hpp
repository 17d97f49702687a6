#pragma once

#include "ui/panels/picture_panel.hpp"

namespace wobbly {

/// The patch in the middle of eight live mutations. A click adopts one.
class Variations {
public:
    void interact(Workspace& workspace, Area area);
    void render(Workspace& workspace, double budget_seconds);
    void show(Renderer& renderer) const;

private:
    static constexpr int side = 3;
    static constexpr int middle = side * side / 2;

    Patch variation(Patch patch, int index) const;

    std::array<Area, side * side> cells_{};
    std::array<PlacedPicture, side * side> pictures_;
    double amount_ = 0.3;
    std::uint64_t seed_ = 1;
};

} // namespace wobbly
