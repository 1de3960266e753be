// adjoin transform: an equivalent grammar in another form.
#include "compiler/cli/loading.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"

namespace adjoin::cli {
namespace {

Status run_transform(Arguments& arguments) {
  const std::vector<std::string> names = workbench::form_names();
  GrammarOptions options;
  std::string name;
  declare(arguments, options);
  arguments.choice({"--to", "FORM", "The form to print (required)"}, names, name);
  arguments.parse();
  if (name.empty()) throw Failure("--to is required", "the forms are " + join(names, ", "));

  print(workbench::transform(options.read(), name));
  return Status::success;
}

}  // namespace

Command transform_command() {
  return {"transform", "Print an equivalent grammar in another form",
          "transform grammars/arithmetic.adj --to cnf", run_transform};
}

}  // namespace adjoin::cli
