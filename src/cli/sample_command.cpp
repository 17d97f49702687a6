#include "cli/commands.hpp"

#include "cli/terminal_output.hpp"
#include "core/evaluator.hpp"
#include "core/resolve.hpp"
#include "gpu/context.hpp"
#include "gpu/renderer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

namespace wobbly {

enum class Processor { cpu, gpu };
template <>
constexpr auto enum_names<Processor> = names("cpu", "gpu");

namespace {

/// Nothing for a line that is blank or a # comment.
std::optional<glm::dvec4> parse_point(std::string_view line, long line_number) {
    constexpr std::string_view blanks = " \t\r";
    line.remove_prefix(line_number == 1 && line.starts_with("\xef\xbb\xbf") ? 3 : 0);
    line = line.substr(0, line.find('#'));
    const std::string place = fmt::format("<stdin>:{}:", line_number);
    std::vector<double> numbers;
    while (line.find_first_not_of(blanks) != std::string_view::npos) {
        line.remove_prefix(line.find_first_not_of(blanks));
        const std::string_view word = line.substr(0, line.find_first_of(blanks));
        line.remove_prefix(word.size());
        try {
            numbers.push_back(Argument{place + " a point", std::string(word.substr(0, 400))}.number({-1e15, 1e15}));
        } catch (const UsageError& error) {
            throw Error(error.what()); // It is the input that is bad, not the usage.
        }
    }
    if (numbers.empty())
        return std::nullopt;
    if (numbers.size() != 4)
        throw Error(fmt::format("{} a point is four numbers, x y z t, but this line has {}", place, numbers.size()));
    return glm::dvec4(numbers[0], numbers[1], numbers[2], numbers[3]);
}

void sample(const Given& given) {
    const auto backend = given.find("--backend");
    const bool on_gpu = backend && backend->choice<Processor>() == Processor::gpu;
    const Field field = resolve(given.patch());
    std::optional<HeadlessContext> context;
    std::optional<Renderer> renderer;
    if (on_gpu) {
        context.emplace();
        renderer.emplace();
    }

    // Each answer goes out at once, so that another program can ask through a pipe. A file appears whole.
    std::string answers;
    std::string line;
    for (long line_number = 1; std::getline(std::cin, line); ++line_number) {
        stop_if_interrupted();
        const std::optional<glm::dvec4> point = parse_point(line, line_number);
        if (!point)
            continue;
        const glm::dvec4 g =
            renderer ? renderer->sample(field, *point, point->w) : Evaluator(field, point->w).gradient(*point);
        answers +=
            given.has("--gradient") ? fmt::format("{} {} {} {}\n", g.w, g.x, g.y, g.z) : fmt::format("{}\n", g.w);
        if (!given.has("-o"))
            print(std::exchange(answers, {}));
    }
    given.write(answers);
}

} // namespace

Command sample_command() {
    return {"sample",
            "Read lines of x y z t, and print the field's value at each",
            {patch_option(),
             {"--backend", "cpu|gpu", "The evaluator in double (the default), or the shader"},
             {"--gradient", "", "Also print d/dx, d/dy and d/dz"},
             output_option()},
            sample};
}

} // namespace wobbly
