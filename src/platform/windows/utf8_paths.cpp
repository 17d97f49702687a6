// Before version 13, GCC's std::filesystem::path gives UTF-8 but takes text in the C locale, which here cannot be
// UTF-8. src/CMakeLists.txt has the linker put this in the place of the function that it converts with,
// codecvt::do_in(), so that no place where a string becomes a path has to know.
#include "platform/windows/api.hpp"

#include <algorithm>
#include <locale>

extern "C" std::codecvt_base::result wobbly_path_from_utf8(const void* /*facet*/, std::mbstate_t& /*state*/,
                                                           const char* from, const char* from_end,
                                                           const char*& from_next, wchar_t* to, const wchar_t* to_end,
                                                           wchar_t*& to_next) {
    const std::wstring wide = wobbly::widen({from, from_end});
    if (std::ssize(wide) > to_end - to)
        return std::codecvt_base::error;
    from_next = from_end;
    to_next = std::ranges::copy(wide, to).out;
    return std::codecvt_base::ok;
}
