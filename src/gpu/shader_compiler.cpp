#include "gpu/shader_compiler.hpp"

#include "assets/assets.hpp"

#include <shaderc/shaderc.hpp>
#include <spirv_cross_c.h>

#include <deque>

namespace wobbly {
namespace {

class Includer : public shaderc::CompileOptions::IncluderInterface {
public:
    explicit Includer(const Includes& includes) : includes_(includes) {}

    shaderc_include_result* GetInclude(const char* name, shaderc_include_type /*type*/, const char* /*from*/,
                                       std::size_t depth) override {
        const ShaderFile& file = files_.emplace_back(find(name, depth));
        return &results_.emplace_back(
            shaderc_include_result{file.name.data(), file.name.size(), file.text.data(), file.text.size(), nullptr});
    }

    void ReleaseInclude(shaderc_include_result* /*result*/) override {}

private:
    /// To shaderc, a file without a name is an error message.
    ShaderFile find(const std::string& name, std::size_t depth) const {
        constexpr std::size_t deepest = 8;
        if (depth > deepest)
            return {"", "includes are nested too deeply"};
        if (const auto given = includes_.find(name); given != includes_.end())
            return given->second;
        for (const Asset& each : all_assets())
            if (each.name == "shaders/" + name)
                return {name, std::string(each.bytes)};
        return {"", "a shader has to be one file, as in Shadertoy"};
    }

    const Includes& includes_;
    std::deque<ShaderFile> files_;
    std::deque<shaderc_include_result> results_;
};

std::vector<std::uint32_t> to_spirv(const std::string& file, const Includes& includes) {
    shaderc::CompileOptions options;
    options.SetTargetEnvironment(shaderc_target_env_opengl, shaderc_env_version_opengl_4_5);
    options.SetAutoMapLocations(true);
    options.SetAutoBindUniforms(true);
    options.SetSuppressWarnings();
    options.SetIncluder(std::make_unique<Includer>(includes));

    // glslang keeps its tables of built-ins, which are slow to make, for as long as a compiler lives.
    static const shaderc::Compiler compiler;
    const std::string_view source = asset("shaders/" + file);
    const auto stage = file.ends_with(".vert") ? shaderc_vertex_shader : shaderc_fragment_shader;
    const auto result = compiler.CompileGlslToSpv(source.data(), source.size(), stage, file.c_str(), options);
    if (result.GetCompilationStatus() != shaderc_compilation_status_success) {
        const std::string message = result.GetErrorMessage();
        throw ShaderError(message.substr(0, message.find_last_not_of('\n') + 1));
    }
    return {result.cbegin(), result.cend()};
}

std::string to_glsl_330(const std::vector<std::uint32_t>& spirv, bool is_separate) {
    spvc_context context = nullptr;
    spvc_context_create(&context);
    const std::unique_ptr<spvc_context_s, decltype(&spvc_context_destroy)> owner(context, spvc_context_destroy);
    const auto check = [&](spvc_result result) {
        if (result != SPVC_SUCCESS)
            throw ShaderError(std::string("SPIRV-Cross: ") + spvc_context_get_last_error_string(context));
    };

    spvc_parsed_ir parsed = nullptr;
    spvc_compiler compiler = nullptr;
    spvc_compiler_options options = nullptr;
    const char* glsl = nullptr;
    check(spvc_context_parse_spirv(context, spirv.data(), spirv.size(), &parsed));
    check(
        spvc_context_create_compiler(context, SPVC_BACKEND_GLSL, parsed, SPVC_CAPTURE_MODE_TAKE_OWNERSHIP, &compiler));
    check(spvc_compiler_create_compiler_options(compiler, &options));
    check(spvc_compiler_options_set_uint(options, SPVC_COMPILER_OPTION_GLSL_VERSION, 330));
    check(spvc_compiler_options_set_bool(options, SPVC_COMPILER_OPTION_GLSL_ENABLE_420PACK_EXTENSION, SPVC_FALSE));
    check(spvc_compiler_options_set_bool(options, SPVC_COMPILER_OPTION_GLSL_SEPARATE_SHADER_OBJECTS, is_separate));
    // As in WebGL, where a variable starts at zero and short shaders count on it.
    check(spvc_compiler_options_set_bool(options, SPVC_COMPILER_OPTION_FORCE_ZERO_INITIALIZED_VARIABLES, SPVC_TRUE));
    check(spvc_compiler_install_compiler_options(compiler, options));
    check(spvc_compiler_compile(compiler, &glsl));
    return glsl;
}

} // namespace

void warm_up_shader_compiler() {
    to_spirv("copy.frag", {});
}

std::string compile_shader(const std::string& file, const Includes& includes, bool is_separate) {
    return to_glsl_330(to_spirv(file, includes), is_separate);
}

} // namespace wobbly
