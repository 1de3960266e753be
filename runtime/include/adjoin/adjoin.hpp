// All that a program needs to parse with a generated grammar. The JIT is in <adjoin/jit.hpp>.
#pragma once

#include <adjoin/count.hpp>
#include <adjoin/exceptions.hpp>
#include <adjoin/fold.hpp>
#include <adjoin/language.hpp>
#include <adjoin/node_view.hpp>
#include <adjoin/parser.hpp>
#include <adjoin/push_parser.hpp>
#include <adjoin/result.hpp>
#include <adjoin/scanner.hpp>
#include <adjoin/token.hpp>
#include <adjoin/tree.hpp>
#include <adjoin/weights.hpp>
