// usage: PROGRAM PATHS. From the text of each file to its tree, by the tree-sitter parser that LANGUAGE
// names.
#include <tree_sitter/api.h>

#include "bench/languages/files.hpp"
#include "bench/serve.hpp"

extern "C" const TSLanguage* LANGUAGE();

int main(int argc, char** argv) {
  TSParser* parser = ts_parser_new();
  if (argc != 2 || !ts_parser_set_language(parser, LANGUAGE())) return 2;
  const auto texts = adjoin::bench::read_files(argv[1]);
  const auto parse = [&](const std::string& path) {
    const std::string& text = texts.at(path);
    TSTree* tree =
        ts_parser_parse_string(parser, nullptr, text.data(), static_cast<std::uint32_t>(text.size()));
    const bool is_clean = !ts_node_has_error(ts_tree_root_node(tree));
    ts_tree_delete(tree);
    return is_clean ? "1" : "0";
  };
  adjoin::bench::serve([&] { return parse; }, argv[1]);
  ts_parser_delete(parser);
}
