#include "gpu/software/split_program.hpp"

#include "gpu/gl_object.hpp"

namespace wobbly {
namespace {

class SplitProgram final : public Program {
public:
    SplitProgram(std::shared_ptr<Program> vertex, const std::string& fragment)
        : Program("", fragment), vertex_(std::move(vertex)) {
        glUseProgramStages(pipeline_.id(), GL_VERTEX_SHADER_BIT, vertex_->id());
        glUseProgramStages(pipeline_.id(), GL_FRAGMENT_SHADER_BIT, id());
    }

    void use() const override {
        glUseProgram(0);
        glBindProgramPipeline(pipeline_.id());
    }

private:
    void send(std::string_view name, const std::function<void(GLint)>& upload) override {
        for (Program* stage : {vertex_.get(), static_cast<Program*>(this)}) {
            glActiveShaderProgram(pipeline_.id(), stage->id());
            upload(stage->location(name));
        }
    }

    std::shared_ptr<Program> vertex_;
    GlObject<glad_glGenProgramPipelines, glad_glDeleteProgramPipelines> pipeline_;
};

} // namespace

std::unique_ptr<Program> link_with(std::shared_ptr<Program> vertex_stage, const std::string& fragment) {
    return std::make_unique<SplitProgram>(std::move(vertex_stage), fragment);
}

} // namespace wobbly
