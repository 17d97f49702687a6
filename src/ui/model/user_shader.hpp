#pragma once

#include "gpu/shader_compiler.hpp"
#include "io/text/file_watch.hpp"

#include <functional>
#include <optional>

namespace wobbly {

/// The user's shader file, reloaded when it is saved. A version that does not compile leaves the last good one.
class UserShader {
public:
    explicit UserShader(const std::filesystem::path& file) : watch_(file) {}

    /// Returns whether anything changed. `compile` throws Error for a source that is wrong.
    bool reload_if_changed(const std::function<void(const ShaderFile&)>& compile);

    const std::filesystem::path& file() const { return watch_.file(); }
    const std::optional<ShaderFile>& last_good() const { return last_good_; }
    const std::string& error() const { return error_; }

    bool is_hidden = false; ///< It is open, but a built-in view is chosen.

private:
    FileWatch watch_;
    bool has_loaded_ = false;
    std::optional<ShaderFile> last_good_;
    std::string error_;
};

} // namespace wobbly
