// What the commands do, as a library. Needs Adjoin::workbench.
#pragma once

#include <adjoin/adjoin.hpp>
#include <adjoin/workbench/explorer.hpp>
#include <adjoin/workbench/grammar.hpp>
#include <adjoin/workbench/printer.hpp>
