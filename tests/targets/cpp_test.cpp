#include "support/export_checks.hpp"
#include "support/run_program.hpp"
#include "support/temporary_folder.hpp"

#include <fmt/core.h>

namespace wobbly::test {
namespace {

/// Statements that print a line of the case's numbers.
std::string probe(const ExportCase& each) {
    std::string text;
    for (const auto& [name, value] : each.uniforms)
        text += each.retuned ? fmt::format("{} = {};\n", each.full_name(name), value) : "";
    text += "for (const Point& at : {";
    for (const glm::dvec4& p : points_of(each))
        text += fmt::format("Point{{{}, {}, {}, {}}}, ", p.x, p.y, p.z, p.w);
    const auto call = [&](bool exported, const char* suffix, const char* otherwise) {
        return exported ? fmt::format("{}{}(at[0], at[1], at[2], at[3])", each.options.name, suffix) : otherwise;
    };
    return text + fmt::format("}})\n    print(file, {}, {}, {});\nstd::fputs(\"\\n\", file);\n",
                              call(each.has_color(), "_color", "{}"), call(each.has_field(), "", "0"),
                              call(each.options.gradient, "_gradient", "{}"));
}

constexpr const char* program_start = R"(#include <cstdio>
using Point = std::array<double, 4>;
void print(std::FILE* file, std::array<double, 3> rgb, double field, Point slopes) {
    for (double number : {rgb[0], rgb[1], rgb[2], field, slopes[0], slopes[1], slopes[2], slopes[3]})
        std::fprintf(file, "%.17g ", number);
}
int main(int, char** arguments) {
std::FILE* file = std::fopen(arguments[1], "w");
)";

TEST(CppTarget, CompilesWithoutWarningsAndRuns) {
    const std::vector<ExportCase> cases = export_cases(Target::cpp, 600, 40);
    const TemporaryFolder folder;
    std::string includes;
    std::string statements;
    for (const ExportCase& each : cases) {
        folder.write(each.options.name + ".hpp", each.code);
        includes += fmt::format("#include \"{}.hpp\"\n", each.options.name);
        statements += probe(each);
    }
    // The second file proves that the headers define nothing twice in a program.
    const auto main = folder.write("main.cpp", includes + includes + program_start + statements + "}\n");
    const auto other = folder.write("other.cpp", includes);
    ASSERT_TRUE(runs({"g++", "-std=c++17", "-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror",
                      main, other, "-o", folder / "probe"}));
    ASSERT_TRUE(runs({folder / "probe", folder / "numbers.txt"}));
    expect_values(cases, folder.read("numbers.txt"));
}

} // namespace
} // namespace wobbly::test
