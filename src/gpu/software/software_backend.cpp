#include "gpu/software/software_backend.hpp"

#include "gpu/software/layer_passes.hpp"
#include "gpu/software/split_program.hpp"

#include <fmt/format.h>

namespace wobbly {
namespace {

constexpr int texture_unit = 1; // The labels have unit 0, and the sums those from 2.

std::string fetch(std::size_t index) {
    return fmt::format("texelFetch(wobbly_texture, ivec2({}, 0), 0)", index);
}

/// Declares `wobbly_numbers[]`, of which the first `passed` vectors are varyings.
std::string declaration(std::size_t count, std::size_t passed) {
    std::string inputs;
    std::string elements;
    for (std::size_t i = 0; i < count / 4; ++i) {
        inputs += i < passed ? fmt::format("layout(location = {}) flat in vec4 wobbly_passed{};\n", i + 1, i) : "";
        elements += (i > 0 ? ", " : "") + (i < passed ? fmt::format("wobbly_passed{}", i) : fetch(i));
    }
    return fmt::format("#extension GL_ARB_separate_shader_objects : enable\n"
                       "uniform sampler2D wobbly_texture;\n{}vec4 wobbly_numbers[] = vec4[]({});\n",
                       inputs, elements);
}

/// Defines wobbly_pass_numbers(), for the vertex shader.
std::string passing_function(std::size_t passed) {
    std::string outputs;
    std::string body;
    for (std::size_t i = 0; i < passed; ++i) {
        outputs += fmt::format("layout(location = {}) flat out vec4 wobbly_passed{};\n", i + 1, i);
        body += fmt::format("    wobbly_passed{} = {};\n", i, fetch(i));
    }
    return fmt::format("uniform sampler2D wobbly_texture;\n{}void wobbly_pass_numbers() {{\n{}}}\n", outputs, body);
}

/// llvmpipe fetches every use of a uniform again for every pixel, which makes the dot form four times slower than with
/// literals, and as much slower to compile. But it reads flat varyings for nothing. So the vertex shader passes on as
/// many numbers as fit, and the rest come once from a texture.
class SoftwareBackend final : public Backend {
public:
    SoftwareBackend() {
        constexpr int kept_for_views = 3; // flat_mapping at location 0, and the built-ins
        GLint components = 0;
        glGetIntegerv(GL_MAX_FRAGMENT_INPUT_COMPONENTS, &components);
        most_passed_ = components / 4 - kept_for_views;
    }

    Sine sine() const override { return Sine::poly; }

    std::unique_ptr<Program> link(const Shaders& shaders, Includes includes, std::size_t count) override {
        const bool covers_screen = shaders.vertex == "screen.vert";
        includes["wobbly.glsl"].text.insert(0, declaration(count, covers_screen ? most_passed_ : 0));
        includes["flat.glsl"] = {"flat.glsl", "#include \"software/flat.glsl\"\n"};
        const std::string fragment = compile_shader(shaders.fragment, includes, covers_screen);
        auto program = covers_screen ? link_with(screen_stage(), fragment)
                                     : std::make_unique<Program>(compile_shader(shaders.vertex, includes), fragment);
        program->use();
        program->set("wobbly_texture", texture_unit);
        return program;
    }

    void upload(std::vector<float> numbers) override {
        numbers.resize(std::max(numbers.size(), 4 * most_passed_));
        glActiveTexture(GL_TEXTURE0 + texture_unit);
        glBindTexture(GL_TEXTURE_2D, texture_.id());
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, static_cast<GLsizei>(numbers.size() / 4), 1, 0, GL_RGBA, GL_FLOAT,
                     numbers.data());
        glActiveTexture(GL_TEXTURE0);
    }

    /// Leaves alpha as a surface starts, opaque. llvmpipe compiles a shader twice if it writes all channels.
    void cover(const std::function<void()>& draw) override {
        struct ColorOnly {
            ColorOnly() { glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE); }
            ~ColorOnly() { glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE); }
        } const masking;
        draw();
    }

    void draw_field(const Pass& pass) override { draw_in_layer_passes(pass); }

private:
    /// Shared by all programs, since compiling it again would take 50 ms.
    const std::shared_ptr<Program>& screen_stage() {
        if (!screen_stage_) {
            const Includes includes{{"passing.glsl", {"passing.glsl", passing_function(most_passed_)}}};
            screen_stage_ = std::make_shared<Program>(compile_shader("software/screen.vert", includes, true), "");
        }
        return screen_stage_;
    }

    std::size_t most_passed_ = 0; ///< vectors
    Texture texture_;
    std::shared_ptr<Program> screen_stage_;
};

} // namespace

std::unique_ptr<Backend> make_software_backend() {
    return std::make_unique<SoftwareBackend>();
}

} // namespace wobbly
