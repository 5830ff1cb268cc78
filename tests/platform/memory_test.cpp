#include "platform/memory.h"

#include <gtest/gtest.h>

#include <atomic>
#include <latch>
#include <string>
#include <thread>
#include <vector>

#include "platform/system.h"

namespace frond::platform {
namespace {

constexpr std::size_t kBlockBytes = 64 << 10;
constexpr std::size_t kBlocks = 512;

/// The block that is kept lies above the others, so that the heap cannot simply shrink.
std::string fill_and_keep_the_last() {
  std::vector<std::string> blocks(kBlocks, std::string(kBlockBytes, 'x'));
  return std::move(blocks.back());
}

TEST(Heap, FreedMemoryGoesBackToTheSystem) {
  const std::uint64_t before = resident_memory();
  const std::string kept = fill_and_keep_the_last();
  release_free_memory();
  EXPECT_LT(resident_memory(), before + kBlocks * kBlockBytes / 4);
}

TEST(Heap, ThreadsThatShareOneReuseEachOthersMemory) {
  constexpr int kThreads = 6;
  share_one_heap();
  const std::uint64_t before = resident_memory();
  std::latch measured(1);
  std::atomic<int> filled = 0;
  std::vector<std::jthread> threads;
  threads.reserve(kThreads);
  for (int count = 0; count < kThreads; ++count) {
    threads.emplace_back([&] {
      const std::string kept = fill_and_keep_the_last();
      ++filled;
      filled.notify_one();
      measured.wait();
    });
    filled.wait(count);
  }
  const std::uint64_t after = resident_memory();
  measured.count_down();
  EXPECT_LT(after, before + 2 * kBlocks * kBlockBytes);
}

}  // namespace
}  // namespace frond::platform
