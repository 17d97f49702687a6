#pragma once

#include "platform/child_process.hpp"

#include <gtest/gtest.h>

namespace wobbly::test {

/// Runs a program to its end. A missing program is a failure like any other.
inline testing::AssertionResult runs(const std::vector<std::string>& arguments) {
    try {
        const ChildProcess::Outcome outcome = ChildProcess(arguments).finish();
        if (outcome.succeeded)
            return testing::AssertionSuccess() << outcome.output;
        return testing::AssertionFailure() << arguments[0] << " ended with " << outcome.ending << ":\n"
                                           << outcome.output;
    } catch (const Error& error) {
        return testing::AssertionFailure() << error.what();
    }
}

} // namespace wobbly::test
