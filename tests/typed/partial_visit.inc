// This must not compile: it has no visitor for Expr_unlabelled.
#include "shapes.hpp"

void partial(shapes::typed::Expr node) {
  visit(node, [](shapes::typed::Expr_binary) {}, [](shapes::typed::Expr_call) {});
}
