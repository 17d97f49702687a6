#pragma once

#ifdef _WIN32
#include <windows.h>

#include <psapi.h>
#else
#include <unistd.h>
#endif

#include <fstream>

namespace wobbly::test {

/// The memory that this process holds now.
inline std::size_t resident_bytes() {
#ifdef _WIN32
    PROCESS_MEMORY_COUNTERS counters{};
    K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return counters.WorkingSetSize;
#else
    std::size_t mapped_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream statm("/proc/self/statm");
    statm.exceptions(std::ios::failbit);
    statm >> mapped_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
#endif
}

} // namespace wobbly::test
