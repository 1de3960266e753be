// Adjoin's plain values as Python's. Everything here needs the GIL.
#pragma once

#include <pybind11/pybind11.h>

#include <string>
#include <string_view>
#include <utility>

#include <adjoin/workbench.hpp>

namespace adjoin::python {

namespace py = pybind11;

/// A byte that is not UTF-8 becomes a lone surrogate, as in a file's name, and `from_text` undoes that.
py::str to_python(std::string_view text);
/// Takes `bytes` too. Throws TypeError for anything else.
std::string from_text(py::handle text);

py::object to_python(const Count& count);
py::object to_python(const Diagnostic& diagnostic);
py::object to_python(const Error& error);
py::object to_python(const Completion& completion);
py::object to_python(workbench::Span span);
py::object to_python(const workbench::Forest::Alternative& way);
py::object to_python(const workbench::Forest::Node& node);
py::object to_python(const workbench::Ambiguity::Use& use);
py::object to_python(const workbench::Ambiguity& ambiguity);
py::object to_python(const workbench::Fragment& fragment);
inline py::str to_python(const std::string& text) { return to_python(std::string_view(text)); }
inline py::int_ to_python(std::uint32_t number) { return number; }

template <class T>
py::list to_python(const std::vector<T>& values) {
  py::list list;
  for (const T& value : values) list.append(to_python(value));
  return list;
}

template <class T>
py::object to_python(const std::optional<T>& value) {
  return value ? py::object(to_python(*value)) : py::none();
}

/// Nested dictionaries. A value is a string, or a list of the atoms that it may be.
py::dict to_dictionary(const std::vector<Feature>& features);

/// An instance of a class of `adjoin._data`.
template <class... Fields>
py::object make(const char* type, Fields&&... fields) {
  return py::module_::import("adjoin._data").attr(type)(std::forward<Fields>(fields)...);
}

/// From now on, GrammarError and LimitError become those of `adjoin._data`.
void translate_exceptions();

}  // namespace adjoin::python
