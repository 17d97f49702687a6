#pragma once

#include "support/temporary_folder.hpp"

#include <gtest/gtest.h>

#include <sys/wait.h>

namespace wobbly::test {

/// An empty folder in which scripts run as a user's would, with the built `wobbly` on the PATH and a home of their own.
class Shell : public TemporaryFolder {
public:
    struct Result {
        int status;
        std::string out;
        std::string err;
    };

    /// Stops at the first command that fails.
    Result run(const std::string& script) const {
        const auto file = scratch_.write("script", preamble() + script + "\n");
        const std::string command = "bash '" + file.string() + "' </dev/null >'" + (scratch_ / "out").string() +
                                    "' 2>'" + (scratch_ / "err").string() + "'";
        const int status = std::system(command.c_str());
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, scratch_.read("out"), scratch_.read("err")};
    }

    /// The output of a script that must succeed.
    std::string operator()(const std::string& script) const {
        const Result result = run(script);
        EXPECT_EQ(result.status, 0) << script << "\n" << result.out << result.err;
        return result.out;
    }

    std::string preamble() const {
        return "set -eo pipefail\ncd '" + path().string() + "'\nexport HOME='" + scratch_.path().string() +
               "' PATH='" WOBBLY_BINARY_DIR "':\"$PATH\" SOURCE='" WOBBLY_SOURCE_DIR "' BUILD='" WOBBLY_BINARY_DIR
               "'\nunset XDG_CONFIG_HOME XDG_STATE_HOME\n";
    }

private:
    TemporaryFolder scratch_;
};

} // namespace wobbly::test
