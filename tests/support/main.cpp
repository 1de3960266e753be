#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "tests/support/data.hpp"

namespace {

/// Notices a run in which no case had the data that it asked for.
class Skips : public doctest::IReporter {
 public:
  explicit Skips(const doctest::ContextOptions& /*options*/) {}

  static inline int skipped = 0;
  static inline int whole = 0;

  void test_case_start(const doctest::TestCaseData& /*data*/) override { adjoin::test::lacked_data = false; }
  void test_case_end(const doctest::CurrentTestCaseStats& /*stats*/) override {
    ++(adjoin::test::lacked_data ? skipped : whole);
  }

  void report_query(const doctest::QueryData& /*query*/) override {}
  void test_run_start() override {}
  void test_run_end(const doctest::TestRunStats& /*stats*/) override {}
  void test_case_reenter(const doctest::TestCaseData& /*data*/) override {}
  void test_case_exception(const doctest::TestCaseException& /*exception*/) override {}
  void subcase_start(const doctest::SubcaseSignature& /*signature*/) override {}
  void subcase_end() override {}
  void log_assert(const doctest::AssertData& /*data*/) override {}
  void log_message(const doctest::MessageData& /*message*/) override {}
  void test_case_skipped(const doctest::TestCaseData& /*data*/) override {}
};

REGISTER_LISTENER("skips", 0, Skips);

}  // namespace

int main(int argc, char** argv) {
  constexpr int skip_status = 77;  // as tests/list_cases.cmake tells ctest
  const int status = doctest::Context(argc, argv).run();
  return status == 0 && Skips::skipped > 0 && Skips::whole == 0 ? skip_status : status;
}
