#pragma once

#include <cstddef>

namespace wobbly {

/// The memory that this process holds now. Where the system does not tell, the most that it has held.
std::size_t resident_bytes();

} // namespace wobbly
