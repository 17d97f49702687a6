#include "analysis/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace wobbly {

void in_parallel(int count, const std::function<void(int index)>& work, const Progress& progress) {
    std::atomic<int> next = 0;
    const auto take_turns = [&](const Progress& told) {
        try {
            for (int index = next++; index < count; index = next++) {
                told(static_cast<double>(index) / count);
                work(index);
            }
        } catch (...) {
            next = count;
            throw;
        }
    };
    std::vector<std::future<void>> helpers;
    for (int i = 1; i < std::min({count, 8, static_cast<int>(std::thread::hardware_concurrency())}); ++i)
        helpers.push_back(std::async(std::launch::async, take_turns, Progress(ignore_progress)));
    take_turns(progress);
    for (std::future<void>& helper : helpers)
        helper.get();
}

} // namespace wobbly
