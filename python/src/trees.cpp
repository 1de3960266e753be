// Tree and Derivation.
#include "python/src/objects.hpp"

namespace adjoin::python {
namespace {

/// A notebook shows the text of a tree whose picture would take more.
constexpr std::size_t largest_picture = std::size_t{16} << 20;

std::size_t child_index(std::ptrdiff_t index, std::size_t size) {
  const std::size_t place = index < 0 ? size + index : index;
  if (place >= size) throw py::index_error("this node has no such child");
  return place;
}

TreeObject child_of(const TreeObject& self, std::size_t index) { return {self.tree[index], self.language}; }

py::list children_of(const TreeObject& self) {
  py::list children;
  for (std::size_t index = 0; index < self.tree.size(); ++index) children.append(child_of(self, index));
  return children;
}

/// From the leaves up, without recursion: `make_node(label, children)`, where a token is its text.
template <class MakeNode>
py::object rebuild(const Tree& root, const MakeNode& make_node) {
  if (root.is_token()) return to_python(root.label());
  std::vector<std::pair<Tree, py::list>> open{{root, py::list()}};
  while (true) {
    const Tree node = open.back().first;
    py::list children = open.back().second;
    if (children.size() < node.size()) {
      const Tree next = node[children.size()];
      if (next.is_token())
        children.append(to_python(next.label()));
      else
        open.emplace_back(next, py::list());
      continue;
    }
    py::object made = make_node(to_python(node.label()), children);
    open.pop_back();
    if (open.empty()) return made;
    open.back().second.append(made);
  }
}

py::object to_list(const TreeObject& self) {
  return rebuild(self.tree, [](const py::str& label, py::list& children) {
    children.insert(0, label);
    return children;
  });
}

py::list leaves_of(const TreeObject& self) {
  py::list leaves;
  for (std::vector<Tree> pending{self.tree}; !pending.empty();) {
    const Tree node = std::move(pending.back());
    pending.pop_back();
    if (node.is_token()) leaves.append(to_python(node.label()));
    for (std::size_t child = node.size(); child-- > 0;) pending.push_back(node[child]);
  }
  return leaves;
}

py::object token_of(const TreeObject& self) {
  if (!self.tree.is_token()) return py::none();
  const Token token = self.tree.token();
  return make(
      "Token", to_python(token.text),
      token.id == unknown_token ? py::none() : py::object(to_python(self.language.token_text(token.id))),
      token.offset, token.line, token.column);
}

py::list fields_of(const TreeObject& self, const std::string& name) {
  py::list found;
  for (const NodeView child : NodeView(self.tree).fields(name))
    found.append(TreeObject{child, self.language});
  return found;
}

py::object field_of(const TreeObject& self, const std::string& name) {
  const NodeView child = NodeView(self.tree).field(name);
  return child ? py::cast(TreeObject{child, self.language}) : py::none();
}

template <class Draw>
py::object notebook_picture(const Draw& draw) try {
  return to_python(released([&] { return draw(interruptible({.memory = largest_picture})); }));
} catch (const LimitError& error) {
  if (error.limit() == Limit::cancelled) throw;
  return py::none();
}

void bind_derivation(py::module_& module) {
  py::class_<Derivation>(module, "Derivation", "An elementary tree, with those that are attached to it.")
      .def_property_readonly("name", [](const Derivation& self) { return to_python(self.name()); })
      .def_property_readonly("operation",
                             [](const Derivation& self) {
                               static constexpr std::array names = {"start", "substitution", "adjunction"};
                               return names[static_cast<std::size_t>(self.operation())];
                             })
      .def_property_readonly("address",
                             [](const Derivation& self) { return py::tuple(to_python(self.address())); })
      .def("__len__", &Derivation::size)
      .def("__bool__", [](const Derivation&) { return true; })
      .def("__getitem__",
           [](const Derivation& self, std::ptrdiff_t index) { return self[child_index(index, self.size())]; })
      .def("__iter__",
           [](const Derivation& self) {
             py::list children;
             for (const Derivation& child : self) children.append(child);
             return py::iter(children);
           })
      .def("__str__", [](const Derivation& self) { return to_python(self.to_string()); })
      .def("__repr__",
           [](const Derivation& self) { return to_python("<Derivation " + self.to_string() + '>'); })
      .def("_repr_svg_", [](const Derivation& self) {
        return notebook_picture([&](const Limits& limits) { return workbench::to_svg(self, limits); });
      });
}

void bind_parts(py::class_<TreeObject>& type) {
  using Self = const TreeObject&;
  type.def_property_readonly("label", [](Self self) { return to_python(self.tree.label()); })
      .def_property_readonly("alternative", [](Self self) { return to_python(self.tree.alternative()); })
      .def_property_readonly("is_token", [](Self self) { return self.tree.is_token(); })
      .def_property_readonly("token", token_of)
      .def_property_readonly("text", [](Self self) { return to_python(self.tree.text()); })
      .def_property_readonly("span",
                             [](Self self) { return py::make_tuple(self.tree.from(), self.tree.to()); })
      .def_property_readonly("children", children_of)
      .def_property_readonly(
          "features", [](Self self) { return to_dictionary(released([&] { return self.tree.features(); })); })
      .def_property_readonly("weight", [](Self self) { return self.tree.weight(); })
      .def_property_readonly("log_weight", [](Self self) { return self.tree.log_weight(); })
      .def_property_readonly("derivation",
                             [](Self self) {
                               const std::optional<Derivation> derivation = self.tree.derivation();
                               return derivation ? py::cast(*derivation) : py::none();
                             })
      .def("leaves", leaves_of)
      .def("field", field_of, py::arg("name"), "The first child that the grammar gives this name, or None.")
      .def("fields", fields_of, py::arg("name"), "All the children with this name.")
      .def("__len__", [](Self self) { return self.tree.size(); })
      .def("__bool__", [](Self) { return true; })
      .def("__iter__", [](Self self) { return py::iter(children_of(self)); })
      .def("__getitem__",
           [](Self self, std::ptrdiff_t index) {
             return child_of(self, child_index(index, self.tree.size()));
           })
      .def("__getitem__",
           [](Self self, const py::slice& slice) { return py::object(children_of(self)[slice]); });
}

void bind_conversions(py::class_<TreeObject>& type) {
  using Self = const TreeObject&;
  type.def("to_list", to_list, "`[label, child, ...]`, where a token is its text.")
      .def("to_nltk",
           [](Self self) { return rebuild(self.tree, py::object(py::module_::import("nltk").attr("Tree"))); })
      .def(
          "to_svg",
          [](Self self, bool features) {
            return to_python(
                released([&] { return workbench::to_svg(self.tree, features, interruptible({})); }));
          },
          py::kw_only(), py::arg("features") = false)
      .def("_repr_svg_",
           [](Self self) {
             return notebook_picture(
                 [&](const Limits& limits) { return workbench::to_svg(self.tree, true, limits); });
           })
      .def("__str__", [](Self self) { return to_python(self.tree.to_string()); })
      .def("__repr__", [](Self self) { return to_python("<Tree " + self.tree.to_string() + '>'); })
      .def("__reduce__",
           [](Self) { throw py::type_error("a Tree does not pickle; to_list() and to_nltk() do"); });
}

}  // namespace

void bind_trees(py::module_& module) {
  bind_derivation(module);
  py::class_<TreeObject> type(module, "Tree", "A node of a parse tree, and the sequence of its children.");
  bind_parts(type);
  bind_conversions(type);
}

}  // namespace adjoin::python
