// Result, and the iterator over its trees.
#include <adjoin/weights.hpp>

#include "python/src/objects.hpp"

namespace adjoin::python {
namespace {

struct TreeIterator {
  std::shared_ptr<SharedResult> source;
  std::optional<Trees::Iterator> position;  // nothing before the first tree
};

TreeObject next_tree(TreeIterator& self) {
  std::optional<Tree> tree = self.source->with([&](const Result& result) -> std::optional<Tree> {
    if (!self.position)
      self.position = result.trees().begin();
    else if (*self.position != Trees::Iterator())
      ++*self.position;
    if (*self.position == Trees::Iterator()) return std::nullopt;
    return **self.position;
  });
  if (!tree) throw py::stop_iteration();
  return {std::move(*tree), self.source->explorer.language()};
}

TreeObject first_tree(SharedResult& self) {
  return {self.with([](const Result& result) {
            try {
              return result.tree();
            } catch (const std::logic_error&) {
              if (result.accepted()) throw;
              throw std::invalid_argument("the input has no tree: " + result.error().message());
            }
          }),
          self.explorer.language()};
}

py::object error_of(SharedResult& self) {
  if (self.result.accepted()) return py::none();
  return to_python(self.with([](const Result& result) { return result.error(); }));
}

py::object posteriors_of(SharedResult& self) {
  py::list spans;
  for (const SpanPosterior& span : self.with([](const Result& result) { return posteriors(result); }))
    spans.append(py::make_tuple(to_python(span.label), span.from, span.to, span.posterior));
  return py::module_::import("adjoin._weights").attr("span_array")(spans);
}

}  // namespace

void bind_result(py::module_& module) {
  using Self = SharedResult&;
  py::class_<TreeIterator>(module, "TreeIterator")
      .def("__iter__", [](py::object self) { return self; })
      .def("__next__", next_tree);
  py::class_<SharedResult, std::shared_ptr<SharedResult>>(
      module, "Result", "What is known of one input. All but the verdict is computed when it is asked for.")
      .def_property_readonly("accepted", [](Self self) { return self.result.accepted(); })
      .def("__bool__", [](Self self) { return self.result.accepted(); })
      .def("__repr__",
           [](Self self) { return self.result.accepted() ? "<Result accepted>" : "<Result rejected>"; })
      .def_property_readonly("error", error_of)
      .def_property_readonly("errors",
                             [](Self self) { return to_python(self.with(std::mem_fn(&Result::errors))); })
      .def_property_readonly("count",
                             [](Self self) { return to_python(self.with(std::mem_fn(&Result::count))); })
      .def_property_readonly("total_weight",
                             [](Self self) { return self.with(std::mem_fn(&Result::total_weight)); })
      .def_property_readonly("log_total_weight",
                             [](Self self) { return self.with(std::mem_fn(&Result::log_total_weight)); })
      .def("posteriors", posteriors_of,
           "A NumPy array with the `label`, `start`, `end` and `posterior` of each span.")
      .def("tree", first_tree,
           "The first tree, which is the best if there are weights. Raises ValueError if there is none.")
      .def(
          "trees", [](std::shared_ptr<SharedResult> self) { return TreeIterator{std::move(self)}; },
          "One tree for each derivation, each made when it is asked for.")
      .def(
          "forest",
          [](Self self) {
            return to_python(
                self.with([&](const Result& result) { return self.explorer.forest(result); }).nodes);
          },
          "The nodes of the packed forest, the root first.")
      .def(
          "ambiguities",
          [](Self self) {
            return to_python(
                self.with([&](const Result& result) { return self.explorer.ambiguities(result); }));
          },
          "The smallest spans that have several readings.");
}

}  // namespace adjoin::python
