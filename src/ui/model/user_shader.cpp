#include "ui/model/user_shader.hpp"

#include "io/text/text_file.hpp"

#include <utility>

namespace wobbly {

bool UserShader::reload_if_changed(const std::function<void(const ShaderFile&)>& compile) {
    if (std::exchange(has_loaded_, true) && !watch_.changed())
        return false;
    try {
        ShaderFile next{file().filename().string(), read_text_file(file())};
        compile(next);
        last_good_ = std::move(next);
        error_.clear();
    } catch (const Error& problem) {
        error_ = problem.what();
    }
    return true;
}

} // namespace wobbly
