// Numbers tuples of a fixed length in the order in which they are first seen.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "model/random.hpp"

namespace winmp {

template <class Word>
class TupleSet {
 public:
  explicit TupleSet(std::size_t length) : length_(length), slots_(8, -1) {}

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] std::span<const Word> operator[](int index) const {
    return {words_.data() + index * length_, length_};
  }
  [[nodiscard]] double bytes() const {
    return static_cast<double>(words_.capacity() * sizeof(Word) + slots_.size() * sizeof(int));
  }

  // The tuple's number, which is size() before the call if it is new.
  int insert(std::span<const Word> tuple) {
    int& slot = find(tuple);
    if (slot >= 0) return slot;
    slot = size_++;
    words_.insert(words_.end(), tuple.begin(), tuple.end());
    if (2 * static_cast<std::size_t>(size_) > slots_.size()) {
      slots_.assign(2 * slots_.size(), -1);
      for (int i = 0; i < size_; ++i) find((*this)[i]) = i;
    }
    return size_ - 1;
  }

 private:
  int& find(std::span<const Word> tuple) {
    std::uint64_t hash = 0;
    for (const Word word : tuple)
      hash = (hash + static_cast<std::uint64_t>(word)) * 0x9E3779B97F4A7C15ULL;
    for (hash = mix(hash, 0);; ++hash) {
      int& slot = slots_[hash & (slots_.size() - 1)];
      if (slot < 0 || std::equal(tuple.begin(), tuple.end(), (*this)[slot].begin())) return slot;
    }
  }

  std::size_t length_;
  int size_ = 0;
  std::vector<Word> words_;
  std::vector<int> slots_;
};

}  // namespace winmp
