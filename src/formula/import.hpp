#pragma once

#include "core/error.hpp"
#include "core/patch.hpp"

#include <map>
#include <string>
#include <string_view>

namespace wobbly {

/// Values for names that a formula uses but does not define.
using NamedValues = std::map<std::string, double>;

/// Text that is not a wobbly function. what() is "SOURCE:LINE:COLUMN: reason", the line, and a caret under the place.
class FormulaError : public Error {
public:
    /// `offset` is the byte of `text` that the caret points at.
    FormulaError(std::string_view source_name, std::string_view text, std::size_t offset, std::string reason,
                 std::string unknown_name = {});

    int line() const { return line_; }     ///< from 1
    int column() const { return column_; } ///< from 1, in characters
    const std::string& reason() const { return reason_; }

    /// Empty unless a value for this name would fix the error.
    const std::string& unknown_name() const { return unknown_name_; }

private:
    struct Place;
    FormulaError(std::string_view source_name, const Place& place, std::string reason, std::string unknown_name);

    int line_;
    int column_;
    std::string reason_;
    std::string unknown_name_;
};

/// The patch whose field is exactly the formula's value. docs/formulas.md says what is read. Throws FormulaError.
Patch import_formula(std::string_view utf8_text, const NamedValues& values = {},
                     std::string_view source_name = "formula");

/// A number as people type it: "2.5", "-PI/2", "1e-3". Throws FormulaError.
double evaluate_constant(std::string_view text);

} // namespace wobbly
