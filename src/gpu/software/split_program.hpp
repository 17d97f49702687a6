#pragma once

#include "gpu/program.hpp"

namespace wobbly {

/// A program that shares its vertex stage with others, through a program pipeline.
std::unique_ptr<Program> link_with(std::shared_ptr<Program> vertex_stage, const std::string& fragment);

} // namespace wobbly
