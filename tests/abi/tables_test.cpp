#include <doctest/doctest.h>

#include <array>
#include <random>

#include <adjoin/detail/description.hpp>

#include "compiler/emit/print_records.hpp"
#include "compiler/jit/archive.hpp"

namespace adjoin::detail {
namespace {

constexpr u32 no_number = Description::none;

template <class Container>
auto elements(const Container& container) {
  return std::vector(container.begin(), container.end());
}

TEST_CASE("a table takes the fewest bytes that keep its numbers apart from none") {
  CHECK(Table<u32>({7, no_number, 254}).width() == 1);
  CHECK(Table<u32>({7, no_number, 255}).width() == 2);
  CHECK(Table<u32>({7, no_number, 65534}).width() == 2);
  CHECK(Table<u32>({7, no_number, 65535}).width() == 4);
}

TEST_CASE("a table gives back what was put in, however it has widened") {
  std::mt19937 random(12);
  for (int round = 0; round < 200; ++round) {
    std::vector<u32> numbers;
    Table<u32> table;
    for (int i = 0; i < 20; ++i) {
      const auto near_a_power = static_cast<u32>((u64{1} << (random() % (2 * i + 1) % 33)) - random() % 3);
      numbers.push_back(near_a_power);
      table.push_back(near_a_power);
      REQUIRE(elements(table) == numbers);
    }
  }
}

TEST_CASE("copies of a table share their bytes until one changes") {
  Table<u32> first({1, 2, 3});
  Table<u32> second = first;
  CHECK(first.bytes().data() == second.bytes().data());
  second.push_back(4);
  first.push_back(5);
  CHECK(elements(first) == std::vector<u32>{1, 2, 3, 5});
  CHECK(elements(second) == std::vector<u32>{1, 2, 3, 4});
}

TEST_CASE("a table reads constant rows in place") {
  static constexpr std::array<u16, 7> numbers{1, 2, 3, 300, 0xFFFF, 6};
  Table<Description::Transition> table;
  table.point_at(numbers.data(), 6);
  REQUIRE(table.size() == 2);
  CHECK(table[1].from == 300);
  CHECK(table[1].symbol == no_number);
  CHECK(table[1].to == 6);
  CHECK(static_cast<const void*>(table.bytes().data()) == numbers.data());
}

Description sample_description() {
  Description description{.name = "sample", .kind = Description::lig};
  description.terminals = std::vector<std::string>{"a", "", std::string("b\0c", 3)};
  description.marks = description.gapped = std::vector<u32>{3, 70000};
  description.exits.push_back({1, 2, no_number});
  description.weights = std::vector{0.5, 2.0};
  return description;
}

TEST_CASE("an archive keeps each kind of field, and holds a shared table once") {
  Description written = sample_description();
  jit::ArchiveWriter writer;
  transfer(writer, written);
  Description read;
  {
    jit::ArchiveReader reader(writer.bytes);
    transfer(reader, read);
  }
  CHECK(read.name == "sample");
  CHECK(read.kind == Description::lig);
  CHECK(elements(read.terminals) == elements(written.terminals));
  CHECK(elements(read.marks) == std::vector<u32>{3, 70000});
  CHECK(read.marks.bytes().data() == read.gapped.bytes().data());
  CHECK(read.exits[0].action == no_number);
  CHECK(elements(read.weights) == std::vector{0.5, 2.0});

  for (std::size_t size = 0; size < writer.bytes.size(); size += 7) {
    jit::ArchiveReader reader(std::string_view(writer.bytes).substr(0, size));
    CHECK_THROWS_AS(transfer(reader, read), std::length_error);
  }
}

TEST_CASE("a table that the kernel shares with the runtime is emitted once") {
  const Description description = sample_description();
  kernel::Module module;
  emit::Constants constants;
  constants.define(kernel::share_table(module, "kernel_marks", "", description.marks));
  const std::string statements = emit::print_fields(description, constants);
  CHECK(statements.find("grammar.marks.point_at(kernel_marks, 2);") != std::string::npos);
  CHECK(statements.find("grammar.gapped.point_at(kernel_marks, 2);") != std::string::npos);
  const std::string text = constants.take_text();
  CHECK(text.find("70000") != std::string::npos);
  CHECK(text.find("70000") == text.rfind("70000"));
}

}  // namespace
}  // namespace adjoin::detail
