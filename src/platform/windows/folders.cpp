#include "platform/folders.hpp"

#include <shlobj.h>

namespace wobbly {
namespace {

std::filesystem::path known_folder(const KNOWNFOLDERID& which) {
    wchar_t* text = nullptr;
    std::filesystem::path folder =
        SUCCEEDED(SHGetKnownFolderPath(which, KF_FLAG_DONT_VERIFY, nullptr, &text)) ? text : L"C:\\";
    CoTaskMemFree(text);
    return folder;
}

} // namespace

std::filesystem::path home_folder() {
    return known_folder(FOLDERID_Profile);
}

std::filesystem::path config_folder() {
    return known_folder(FOLDERID_RoamingAppData) / "wobbly";
}

std::filesystem::path state_folder() {
    return known_folder(FOLDERID_LocalAppData) / "wobbly";
}

} // namespace wobbly
