#pragma once

#include <unistd.h>

#include <fstream>

namespace wobbly::test {

/// The memory that this process holds now.
inline std::size_t resident_bytes() {
    std::size_t mapped_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream statm("/proc/self/statm");
    statm.exceptions(std::ios::failbit);
    statm >> mapped_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

} // namespace wobbly::test
