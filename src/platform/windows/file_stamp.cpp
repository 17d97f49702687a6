#include "platform/file_stamp.hpp"

#include "platform/windows/api.hpp"

namespace wobbly {

std::optional<FileStamp> file_stamp(const std::filesystem::path& file) {
    const Descriptor opened = open_shared(file, FILE_READ_ATTRIBUTES);
    BY_HANDLE_FILE_INFORMATION facts{};
    FILE_BASIC_INFO times{};
    if (!opened.is_open() || GetFileType(handle_of(opened)) != FILE_TYPE_DISK ||
        !GetFileInformationByHandle(handle_of(opened), &facts) ||
        !GetFileInformationByHandleEx(handle_of(opened), FileBasicInfo, &times, sizeof times))
        return std::nullopt;
    const auto joined = [](std::uint64_t high, std::uint64_t low) { return high << 32 | low; };
    constexpr std::int64_t ticks_per_second = 10'000'000;
    // FAT keeps no time of change.
    const LONGLONG changed = times.ChangeTime.QuadPart != 0 ? times.ChangeTime.QuadPart : times.LastWriteTime.QuadPart;
    return FileStamp{joined(facts.nFileIndexHigh, facts.nFileIndexLow), joined(facts.nFileSizeHigh, facts.nFileSizeLow),
                     changed / ticks_per_second};
}

} // namespace wobbly
