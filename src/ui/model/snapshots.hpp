#pragma once

#include "ui/model/files.hpp"

namespace wobbly {

/// Patches kept for as long as the window is open, two of which are A and B.
class Snapshots {
public:
    struct Snapshot {
        Patch patch;
        int number = 0;  ///< from 1, and never used again
        int opening = 0; ///< Document::openings() when it was taken
    };

    static constexpr std::size_t most = 12;

    Snapshots(Document& document, Files& files) : document_(document), files_(files) {}

    const std::vector<Snapshot>& all() const { return all_; }

    /// The numbers of A and B, or 0.
    std::array<int, 2> sides{};

    /// The first is A, and each later one B. When there are too many, the oldest that is neither goes.
    void take();
    void remove(int number);

    /// As an undoable step that leaves the view where it is. One from other work asks before it takes a file's place.
    void recall(int number);

    /// Goes to A, or from A to B. Changes that no snapshot has become B first.
    void flip();

    /// Whether the patch is this snapshot.
    bool is_showing(int number) const;

    /// Why there can be no morph; empty if there can.
    std::string_view obstacle_to_morph() const;
    double share() const { return share_; }
    void set_share(double share);

private:
    const Snapshot* find(int number) const;
    bool is_foreign(const Snapshot& snapshot) const;
    Patch in_present_view(Patch patch) const;

    Document& document_;
    Files& files_;
    std::vector<Snapshot> all_;
    int taken_ = 0;
    double share_ = 0; ///< of the way from A to B
};

} // namespace wobbly
