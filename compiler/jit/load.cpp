#include "compiler/jit/load.hpp"

#include <llvm/ExecutionEngine/Orc/CompileUtils.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Support/xxhash.h>
#include <llvm/Target/TargetMachine.h>

#include <algorithm>
#include <stdexcept>

#include <adjoin/detail/value_engine.hpp>

#include "compiler/describe/fields.hpp"
#include "compiler/describe/values.hpp"
#include "compiler/jit/image.hpp"
#include "compiler/jit/llvm_versions.hpp"
#include "compiler/jit/print_llvm.hpp"
#include "compiler/jit/unwinding.hpp"
#include "compiler/kernel/abi.hpp"
#include "compiler/kernel/lower_values.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::jit {
namespace {

/// The kernel comes specialised and with its loops in order, so little is left to do. These passes
/// give code as fast as O2's in a fraction of its time.
constexpr const char* module_passes =
    "always-inline,globaldce,function(sroa,early-cse<memssa>,simplifycfg,instsimplify,jump-threading)";
/// The tight loops of a lexer or an LR parser gain from these. A chart's joins do not, and would
/// take twice as long to compile.
constexpr const char* loop_passes = "loop-mssa(loop-rotate,licm),gvn,simplifycfg,adce";
constexpr const char* join_passes = "early-cse<memssa>,simplifycfg,adce";
constexpr unsigned most_tight_instructions = 2500;

void check(llvm::Error error) {
  if (error) throw std::runtime_error("the JIT failed: " + llvm::toString(std::move(error)));
}

template <class T>
T take(llvm::Expected<T> expected) {
  check(expected.takeError());
  return std::move(*expected);
}

/// `detectHost` lists the processor's features, which matters where LLVM does not know its name.
llvm::orc::JITTargetMachineBuilder host(Effort effort) {
  static const bool failed = llvm::InitializeNativeTarget() || llvm::InitializeNativeTargetAsmPrinter();
  if (failed) throw std::runtime_error("the JIT failed: LLVM has no back end for this processor");
  auto builder = take(llvm::orc::JITTargetMachineBuilder::detectHost());
  builder.setCodeGenOptLevel(effort == Effort::quick ? versions::CodeLevel::None
                                                     : versions::CodeLevel::Default);
  // The tables and the runtime may lie anywhere in the address space, far from the code.
  builder.setCodeModel(llvm::CodeModel::Large);
  builder.setRelocationModel(llvm::Reloc::Static);
  return builder;
}

/// LLVM cannot be interrupted, so what it will take is estimated first. The rates are about those of
/// LLVM 14 on kernels of 2,000 to 100,000 instructions.
void check_share(const llvm::Module& module, Effort effort) {
  constexpr std::size_t bytes_for_an_instruction = 600;
  constexpr double seconds_for_an_instruction = 35e-6;
  constexpr double seconds_for_a_pair = 1e-8;  // within one function
  constexpr double quick_part = 0.25;
  double seconds = 0;
  for (const llvm::Function& function : module) {
    const double size = function.getInstructionCount();
    seconds += size * (seconds_for_an_instruction + size * seconds_for_a_pair);
  }
  support::check_room(module.getInstructionCount() * bytes_for_an_instruction);
  support::check_time_for(
      std::chrono::duration<double>(effort == Effort::full ? seconds : seconds * quick_part));
}

void optimize(llvm::Module& module, llvm::TargetMachine& machine) {
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager components;
  llvm::ModuleAnalysisManager modules;
  llvm::PassBuilder builder(&machine);
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(components);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, components, modules);
  llvm::ModulePassManager manager;
  check(builder.parsePassPipeline(manager, module_passes));
  manager.run(module, modules);
  for (llvm::Function& function : module) {
    if (function.isDeclaration()) continue;
    support::check_limits();
    llvm::FunctionPassManager rest;
    check(builder.parsePassPipeline(
        rest, function.getInstructionCount() <= most_tight_instructions ? loop_passes : join_passes));
    rest.run(function, functions);
  }
}

llvm::orc::SymbolMap external_symbols(const std::vector<Image::Table>& tables, llvm::orc::LLJIT& jit) {
  llvm::orc::SymbolMap symbols;
  for (const Image::Table& table : tables) {
    symbols[jit.mangleAndIntern(table.name)] =
        versions::absolute_symbol(reinterpret_cast<std::uintptr_t>(table.bytes.data()));
  }
  kernel::Module runtime;
  const kernel::Abi for_charts(runtime);
  const kernel::ScanAbi for_lexers(runtime);
  for (const kernel::Function& function : runtime.functions)
    symbols[jit.mangleAndIntern(function.name)] = versions::absolute_symbol(function.address);
  return symbols;
}

/// The code reads the tables in place.
struct Code {
  std::vector<Image::Table> tables;
  std::string link_errors;  // a lookup says only that it failed
  std::unique_ptr<llvm::orc::LLJIT> jit;
  std::shared_ptr<void> frames;  // goes before `jit`
};

template <class Pointer>
void look_up(Pointer& pointer, Code& code, const std::string& name) {
  auto symbol = code.jit->lookup(name);
  if (!symbol)
    throw std::runtime_error("the JIT failed: " + code.link_errors + llvm::toString(symbol.takeError()));
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ORC gives addresses as numbers
  pointer = reinterpret_cast<Pointer>(versions::address_of(*symbol));
  if (!code.frames) code.frames = share_frames(reinterpret_cast<const void*>(pointer));
}

}  // namespace

Image compile_image(const kernel::Module& kernel, Effort effort) {
  const auto machine = take(host(effort).createTargetMachine());
  llvm::LLVMContext context;
  llvm::Module module("kernel", context);
  module.setDataLayout(machine->createDataLayout());
  versions::set_triple(module, machine->getTargetTriple());
  print_llvm(kernel, module);
  check_share(module, effort);
  if (effort == Effort::full) optimize(module, *machine);

  Image image{.object = take(llvm::orc::SimpleCompiler(*machine)(module))->getBuffer().str(),
              .layout = kernel.layout};
  for (const auto& [field, function] : kernel.entry_points())
    image.entry_points.push_back({field, function->name});
  for (const kernel::Table& table : kernel.tables) image.tables.push_back({table.name, table.bytes});
  return image;
}

namespace {

/// Takes the image's tables.
std::shared_ptr<Code> load_code(Image& image) {
  auto code = std::make_shared<Code>(
      Code{std::move(image.tables),
           {},
           take(llvm::orc::LLJITBuilder().setJITTargetMachineBuilder(host(Effort::quick)).create())});
  llvm::orc::LLJIT& jit = *code->jit;
  jit.getExecutionSession().setErrorReporter(
      [&text = code->link_errors](llvm::Error error) { text += llvm::toString(std::move(error)) + "; "; });
  check(jit.getMainJITDylib().define(llvm::orc::absoluteSymbols(external_symbols(code->tables, jit))));
  check(jit.addObjectFile(llvm::MemoryBuffer::getMemBufferCopy(image.object)));
  return code;
}

}  // namespace

detail::ValueKernel compile_values(detail::ValueTables plan, Effort effort) {
  kernel::Module module;
  kernel::lower_values(plan, module);
  Image image = compile_image(module, effort);
  const std::shared_ptr<Code> code = load_code(image);
  detail::ValueKernel kernel{std::move(plan), {}, code};
  for (const kernel::Function* function : module.values)
    look_up(kernel.functions.emplace_back(), *code, function->name);
  return kernel;
}

std::shared_ptr<const detail::Program> link(Image image) {
  std::shared_ptr<Code> code = load_code(image);
  auto program = std::make_shared<detail::Program>();
  describe::for_each_field<detail::EntryPoints>(*program, [&](const char* field, auto& pointer) {
    for (const Image::EntryPoint& entry : image.entry_points) {
      if (entry.field == field) look_up(pointer, *code, entry.symbol);
    }
  });
  program->parts = {detail::make_one_stack_engine, detail::make_lr_engine,     detail::make_chart_engine,
                    detail::make_filtered_engine,  detail::make_forest_trees,  detail::unification,
                    detail::make_spacing,          detail::make_pattern_runner};
  program->layout = std::move(image.layout);
  const auto compile = [](const detail::Description& description) {
    return compile_values(describe::plan_network_values(description));
  };
  program->values = detail::make_value_engine(compile, detail::ValueUse::once_it_pays);
  program->code = std::move(code);
  return program;
}

std::shared_ptr<const detail::Program> compile_kernel(const std::shared_ptr<const kernel::Module>& kernel,
                                                      Effort effort) {
  return link(compile_image(*kernel, effort));
}

std::string describe_host() {
  const llvm::orc::JITTargetMachineBuilder target = host(Effort::quick);
  std::vector<std::string> features = target.getFeatures().getFeatures();
  std::sort(features.begin(), features.end());
  std::string text = LLVM_VERSION_STRING " " + target.getTargetTriple().str() + " " + target.getCPU();
  for (const std::string& feature : features) text += feature;
  return text;
}

std::uint64_t hash_bytes(std::string_view bytes) {
  return llvm::xxHash64(llvm::StringRef(bytes.data(), bytes.size()));
}

}  // namespace adjoin::jit
