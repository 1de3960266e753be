#include "compiler/jit/print_llvm.hpp"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/MDBuilder.h>

#include <algorithm>
#include <map>
#include <set>

#include <adjoin/detail/value_kernel.hpp>

#include "compiler/jit/llvm_versions.hpp"

namespace adjoin::jit {
namespace {

using kernel::Expr;
using kernel::Op;
using kernel::Statement;
using kernel::Type;

/// Every pointer is a pointer to bytes, and every variable a stack slot that LLVM then promotes.
class Printer {
 public:
  explicit Printer(llvm::Module& module)
      : module_(module),
        b_(module.getContext()),
        alias_root_(llvm::MDBuilder(b_.getContext()).createTBAARoot("kernel")) {}

  void print(const kernel::Function& source, bool exported) {
    std::vector<llvm::Type*> parameters;
    for (std::uint32_t i = 0; i < source.parameters; ++i)
      parameters.push_back(value_type(source.variables[i].type));
    function_ = llvm::Function::Create(
        llvm::FunctionType::get(value_type(source.result), parameters, false),
        exported || source.address != 0 ? llvm::Function::ExternalLinkage : llvm::Function::InternalLinkage,
        source.name, module_);
    if (source.address != 0) return;
    versions::add_unwind_table(*function_);  // the runtime throws through the kernel
    if (!exported) {
      const bool inlined = source.inlining == kernel::Function::Inlining::always;
      function_->addFnAttr(inlined ? llvm::Attribute::AlwaysInline : llvm::Attribute::NoInline);
    }
    function_->addFnAttr("min-legal-vector-width", "512");

    b_.SetInsertPoint(new_block());
    variables_.clear();
    for (const kernel::Variable& variable : source.variables) {
      variables_.push_back(
          {variable.assigned ? b_.CreateAlloca(value_type(variable.type)) : nullptr, nullptr});
    }
    for (std::uint32_t i = 0; i < source.parameters; ++i) define(i, function_->getArg(i));
    block(source.body);
    if (source.result.base == Type::Base::none) {
      b_.CreateRetVoid();
    } else {
      b_.CreateUnreachable();
    }
  }

 private:
  struct Variable {
    llvm::Value* slot;   // if it is ever assigned
    llvm::Value* value;  // if not
  };

  llvm::BasicBlock* new_block() { return llvm::BasicBlock::Create(b_.getContext(), "", function_); }

  llvm::Type* memory_type(Type type) {
    if (type.is_pointer()) return versions::pointer_to(b_.getInt8Ty());
    if (type.base == Type::Base::none) return b_.getVoidTy();
    if (type.is_lanes()) return llvm::FixedVectorType::get(b_.getDoubleTy(), detail::value_lanes);
    return type.base == Type::Base::boolean ? b_.getInt1Ty() : b_.getIntNTy(8 * type.size());
  }
  llvm::Type* value_type(Type type) {
    llvm::Type* stored = memory_type(type);
    return stored->isIntegerTy() && !stored->isIntegerTy(1) ? b_.getInt64Ty() : stored;
  }

  /// Distinct fields never overlap, nor do fields and arrays, nor arrays of distinct types.
  llvm::MDNode* alias_tag(const kernel::Field* field, Type element) {
    const auto key =
        field != nullptr ? std::pair(field, 0U) : std::pair(field, element.is_pointer() ? 0 : element.size());
    llvm::MDNode*& tag = alias_tags_[key];
    if (tag == nullptr) {
      llvm::MDBuilder builder(b_.getContext());
      llvm::MDNode* type = builder.createTBAAScalarTypeNode(std::to_string(alias_tags_.size()), alias_root_);
      tag = builder.createTBAAStructTagNode(type, type, 0);
    }
    return tag;
  }

  llvm::Value* advance(llvm::Value* pointer, llvm::Value* count, std::uint32_t size) {
    return b_.CreateInBoundsGEP(b_.getInt8Ty(), pointer,
                                size == 1 ? count : b_.CreateMul(count, b_.getInt64(size)));
  }

  llvm::Value* address(const Expr& expr) {
    llvm::Value* base = value(expr->operands[0]);
    if (expr->op == Op::field) return advance(base, b_.getInt64(expr->field->offset), 1);
    return advance(base, value(expr->operands[1]), expr->operands[0]->type.pointee().size());
  }

  llvm::Value* typed(llvm::Value* pointer, llvm::Type* type) {
    return b_.CreateBitCast(pointer, versions::pointer_to(type));
  }

  llvm::Value* load(const Expr& expr) {
    llvm::Type* type = memory_type(expr->type);
    llvm::LoadInst* loaded = b_.CreateLoad(type, typed(address(expr), type));
    loaded->setMetadata(llvm::LLVMContext::MD_tbaa, alias_tag(expr->field, expr->type));
    if (expr->operands[0]->op == Op::table) {
      loaded->setMetadata(llvm::LLVMContext::MD_invariant_load, llvm::MDNode::get(b_.getContext(), {}));
    }
    return expr->type.is_pointer() ? loaded : b_.CreateZExt(loaded, b_.getInt64Ty());
  }

  llvm::Value* of_doubles(llvm::Instruction* access) {
    access->setMetadata(llvm::LLVMContext::MD_tbaa, alias_tag(nullptr, kernel::f64));
    return access;
  }

  llvm::Value* load_doubles(const Expr& pointer, llvm::Type* type) {
    return of_doubles(b_.CreateAlignedLoad(type, typed(value(pointer), type), llvm::Align(sizeof(double))));
  }

  llvm::Value* binary_of_lanes(Op op, llvm::Value* a, llvm::Value* b) {
    switch (op) {
      case Op::add: return b_.CreateFAdd(a, b);
      case Op::multiply: return b_.CreateFMul(a, b);
      case Op::greatest: return b_.CreateSelect(b_.CreateFCmpOGT(a, b), a, b);
      default: return b_.CreateOrReduce(b_.CreateFCmpUNE(a, b));
    }
  }

  void define(std::size_t variable, llvm::Value* value) {
    variables_[variable].value = value;
    if (variables_[variable].slot != nullptr) b_.CreateStore(value, variables_[variable].slot);
  }

  void store(const Expr& place, llvm::Value* stored) {
    if (place->op == Op::variable) return define(place->value, stored);
    llvm::Type* type = memory_type(place->type);
    if (place->op == Op::lanes_at) {
      of_doubles(
          b_.CreateAlignedStore(stored, typed(value(place->operands[0]), type), llvm::Align(sizeof(double))));
      return;
    }
    if (!place->type.is_pointer()) stored = b_.CreateTrunc(stored, type);
    b_.CreateStore(stored, typed(address(place), type))
        ->setMetadata(llvm::LLVMContext::MD_tbaa, alias_tag(place->field, place->type));
  }

  /// Jumps by a condition, and evaluates no more of it than it must.
  void jump(const Expr& condition, llvm::BasicBlock* yes, llvm::BasicBlock* no) {
    if (condition->op != Op::both) {
      b_.CreateCondBr(value(condition), yes, no);
      return;
    }
    llvm::BasicBlock* second = new_block();
    jump(condition->operands[0], second, no);
    b_.SetInsertPoint(second);
    jump(condition->operands[1], yes, no);
  }

  llvm::Value* conjunction(const Expr& expr) {
    llvm::BasicBlock* yes = new_block();
    llvm::BasicBlock* no = new_block();
    llvm::BasicBlock* after = new_block();
    jump(expr, yes, no);
    b_.SetInsertPoint(after);
    llvm::PHINode* result = b_.CreatePHI(b_.getInt1Ty(), 2);
    for (llvm::BasicBlock* from : {yes, no}) {
      llvm::IRBuilder<>(from).CreateBr(after);
      result->addIncoming(b_.getInt1(from == yes), from);
    }
    return result;
  }

  llvm::Value* binary(Op op, llvm::Value* a, llvm::Value* b) {
    if (a->getType()->isVectorTy()) return binary_of_lanes(op, a, b);
    switch (op) {
      case Op::least: return b_.CreateSelect(b_.CreateICmpSLT(a, b), a, b);
      case Op::greatest: return b_.CreateSelect(b_.CreateICmpSGT(a, b), a, b);
      case Op::add: return b_.CreateAdd(a, b);
      case Op::subtract: return b_.CreateSub(a, b);
      case Op::multiply: return b_.CreateMul(a, b);
      case Op::bit_and: return b_.CreateAnd(a, b);
      case Op::bit_or: return b_.CreateOr(a, b);
      case Op::shift_left: return b_.CreateShl(a, b);
      case Op::shift_right: return b_.CreateLShr(a, b);
      case Op::equal: return b_.CreateICmpEQ(a, b);
      case Op::unequal: return b_.CreateICmpNE(a, b);
      case Op::less: return b_.CreateICmpULT(a, b);
      default: return b_.CreateICmpULE(a, b);
    }
  }

  llvm::Value* value(const Expr& expr) {
    const std::vector<Expr>& operands = expr->operands;
    switch (expr->op) {
      case Op::constant:
        if (expr->type.is_pointer()) return llvm::Constant::getNullValue(value_type(expr->type));
        return llvm::ConstantInt::get(value_type(expr->type), expr->value);
      case Op::variable: {
        const Variable& variable = variables_[expr->value];
        return variable.slot == nullptr ? variable.value
                                        : b_.CreateLoad(value_type(expr->type), variable.slot);
      }
      case Op::table:
        return typed(module_.getOrInsertGlobal(expr->table->name, llvm::ArrayType::get(b_.getInt8Ty(), 0)),
                     b_.getInt8Ty());
      case Op::field:
      case Op::element: return expr->is_address() ? address(expr) : load(expr);
      case Op::offset: return address(expr);
      case Op::cast: return value(operands[0]);
      case Op::call: {
        std::vector<llvm::Value*> arguments;
        arguments.reserve(operands.size());
        for (const Expr& operand : operands) arguments.push_back(value(operand));
        return b_.CreateCall(module_.getFunction(expr->function->name), arguments);
      }
      case Op::lanes_at: return load_doubles(operands[0], value_type(expr->type));
      case Op::broadcast:
        return b_.CreateVectorSplat(detail::value_lanes, load_doubles(operands[0], b_.getDoubleTy()));
      case Op::complement: return b_.CreateNot(value(operands[0]));
      case Op::lowest_bit:
        return b_.CreateBinaryIntrinsic(llvm::Intrinsic::cttz, value(operands[0]), b_.getTrue());
      case Op::both: return conjunction(expr);
      default: break;
    }
    llvm::Value* left = value(operands[0]);
    return binary(expr->op, left, value(operands[1]));
  }

  /// LLVM splits the 512-bit vectors into whatever the processor has.
  void or_blocks(const std::vector<Expr>& operands) {
    constexpr std::uint32_t bytes = 8 * detail::block_words;
    llvm::Type* vector = llvm::FixedVectorType::get(b_.getInt64Ty(), detail::block_words);
    llvm::Value* to = value(operands[0]);
    llvm::Value* from = value(operands[1]);
    llvm::Value* end = b_.CreateMul(value(operands[2]), b_.getInt64(bytes));
    llvm::BasicBlock* before = b_.GetInsertBlock();
    llvm::BasicBlock* body = new_block();
    llvm::BasicBlock* after = new_block();
    b_.CreateBr(body);
    b_.SetInsertPoint(body);
    llvm::PHINode* at = b_.CreatePHI(b_.getInt64Ty(), 2);
    const auto tagged = [&](llvm::Instruction* access) {
      access->setMetadata(llvm::LLVMContext::MD_tbaa, alias_tag(nullptr, kernel::u64));
      return access;
    };
    llvm::Value* target = typed(advance(to, at, 1), vector);
    llvm::Value* added =
        tagged(b_.CreateAlignedLoad(vector, typed(advance(from, at, 1), vector), llvm::Align(bytes)));
    llvm::Value* old = tagged(b_.CreateAlignedLoad(vector, target, llvm::Align(bytes)));
    tagged(b_.CreateAlignedStore(b_.CreateOr(old, added), target, llvm::Align(bytes)));
    llvm::Value* next = b_.CreateAdd(at, b_.getInt64(bytes));
    at->addIncoming(b_.getInt64(0), before);
    at->addIncoming(next, body);
    b_.CreateCondBr(b_.CreateICmpULT(next, end), body, after);
    b_.SetInsertPoint(after);
  }

  void block_then(llvm::BasicBlock* start, const std::vector<Statement>& body, llvm::BasicBlock* next) {
    b_.SetInsertPoint(start);
    block(body);
    b_.CreateBr(next);
  }

  void branch(const Statement& statement) {
    llvm::BasicBlock* yes = new_block();
    llvm::BasicBlock* after = new_block();
    llvm::BasicBlock* no = statement.other.empty() ? after : new_block();
    jump(statement.operands[0], yes, no);
    block_then(yes, statement.body, after);
    if (no != after) block_then(no, statement.other, after);
    b_.SetInsertPoint(after);
  }

  void loop(const Statement& statement) {
    llvm::BasicBlock* head = new_block();
    llvm::BasicBlock* body = new_block();
    exits_.push_back(new_block());
    b_.CreateBr(head);
    b_.SetInsertPoint(head);
    jump(statement.operands[0], body, exits_.back());
    b_.SetInsertPoint(body);
    block(statement.body);
    block_then(b_.GetInsertBlock(), statement.other, head);
    b_.SetInsertPoint(exits_.back());
    exits_.pop_back();
  }

  void block(const std::vector<Statement>& body) {
    using Kind = Statement::Kind;
    for (const Statement& statement : body) {
      const std::vector<Expr>& operands = statement.operands;
      switch (statement.kind) {
        case Kind::let:
        case Kind::assign: store(operands[0], value(operands[1])); break;
        case Kind::evaluate: value(operands[0]); break;
        case Kind::branch: branch(statement); break;
        case Kind::loop: loop(statement); break;
        case Kind::leave: b_.CreateBr(exits_.back()); break;
        case Kind::finish: operands.empty() ? b_.CreateRetVoid() : b_.CreateRet(value(operands[0])); break;
        case Kind::or_blocks: or_blocks(operands); break;
        case Kind::note: break;
      }
      // What follows a jump is never reached, but needs a block.
      if (statement.kind == Kind::leave || statement.kind == Kind::finish) b_.SetInsertPoint(new_block());
    }
  }

  llvm::Module& module_;
  llvm::IRBuilder<> b_;
  llvm::MDNode* alias_root_;
  std::map<std::pair<const kernel::Field*, std::uint32_t>, llvm::MDNode*> alias_tags_;
  llvm::Function* function_ = nullptr;
  std::vector<Variable> variables_;
  std::vector<llvm::BasicBlock*> exits_;  // of the open loops
};

}  // namespace

void print_llvm(const kernel::Module& kernel, llvm::Module& module) {
  Printer printer(module);
  std::set<const kernel::Function*> exported(kernel.values.begin(), kernel.values.end());
  for (const auto& entry : kernel.entry_points()) exported.insert(entry.second);
  for (const kernel::Function& function : kernel.functions) {
    printer.print(function, exported.contains(&function));
  }
}

}  // namespace adjoin::jit
