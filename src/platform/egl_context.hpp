#pragma once

namespace wobbly {

/// An OpenGL 3.3 core context that needs no display, current on this thread.
///
/// EGL is loaded only now, so that the program starts on a machine that has no OpenGL at all.
class EglContext {
public:
    using Function = void (*)();

    /// Throws Error, saying which step failed.
    EglContext();
    ~EglContext();
    EglContext(const EglContext&) = delete;
    EglContext& operator=(const EglContext&) = delete;

    static Function find_function(const char* name);

private:
    void* display_ = nullptr;
    void* context_ = nullptr;
};

} // namespace wobbly
