#include "compiler/cli/ordered_jobs.hpp"

#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>

namespace adjoin::cli {
namespace {

constexpr std::size_t max_waiting_results = 4096;
constexpr std::size_t max_waiting_bytes = std::size_t{32} << 20;

/// There is no thread in charge: each reads its own input, and the one that ends the oldest input
/// delivers all that is then due.
class Pool {
 public:
  Pool(const Inputs& inputs, const std::function<Worker()>& make_worker)
      : inputs_(inputs), make_worker_(make_worker) {}

  void work() {
    Worker worker;
    for (bool more = true; more;) {
      std::unique_lock reading(reading_);
      if (!wait_for_room()) return;
      const std::size_t number = issued_++;
      Delivery delivery;
      try {
        const std::optional<Input> input = inputs_();
        reading.unlock();
        if (!input) return;
        if (!worker) worker = make_worker_();
        delivery = worker(*input);
      } catch (...) {
        delivery.deliver = [error = std::current_exception()] { std::rethrow_exception(error); };
        more = false;
      }
      finish(number, std::move(delivery));
    }
  }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  bool wait_for_room() {
    std::unique_lock lock(mutex_);
    room_.wait(lock, [&] {
      return failure_ || (waiting_.size() < max_waiting_results && waiting_bytes_ < max_waiting_bytes);
    });
    return !failure_;
  }

  void finish(std::size_t number, Delivery delivery) {
    const std::lock_guard lock(mutex_);
    waiting_bytes_ += delivery.bytes;
    waiting_.emplace(number, std::move(delivery));
    while (!failure_ && !waiting_.empty() && waiting_.begin()->first == delivered_) {
      const Delivery due = std::move(waiting_.extract(waiting_.begin()).mapped());
      waiting_bytes_ -= due.bytes;
      ++delivered_;
      try {
        due.deliver();
      } catch (...) {
        failure_ = std::current_exception();
      }
    }
    room_.notify_one();
  }

  const Inputs& inputs_;
  const std::function<Worker()>& make_worker_;

  std::mutex reading_;  // guards inputs_ and issued_; only its holder waits for room
  std::size_t issued_ = 0;

  std::mutex mutex_;
  std::condition_variable room_;
  std::map<std::size_t, Delivery> waiting_;
  std::size_t waiting_bytes_ = 0;
  std::size_t delivered_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

void run_in_order(const Inputs& inputs, std::size_t jobs, const std::function<Worker()>& make_worker) {
  Pool pool(inputs, make_worker);
  std::vector<std::thread> threads;
  threads.reserve(jobs);
  try {
    while (threads.size() + 1 < jobs) threads.emplace_back([&pool] { pool.work(); });
  } catch (const std::system_error&) {
    // The threads that did start give the same results.
  }
  pool.work();
  for (std::thread& thread : threads) thread.join();
  pool.rethrow();
}

}  // namespace adjoin::cli
