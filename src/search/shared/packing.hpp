// Values as plain bytes that can cross to another worker of the same build.
//
// A value is trivially copyable, an optional, a vector or a string of values, or has a `fields`
// function that ties its members.
#pragma once

#include <cstring>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "search/search.hpp"

namespace winmp {

template <class T, class Plain>
concept Either = std::is_same_v<std::remove_const_t<T>, Plain>;

auto fields(Either<Strategy> auto& x) { return std::tie(x.pairs, x.first_move, x.moves, x.start); }

namespace packing {

struct Writer {
  Message message;

  void bytes(const void* data, std::size_t size) {
    message.resize(message.size() + size);
    std::memcpy(&message[message.size() - size], data, size);
  }
};

struct Reader {
  const std::uint8_t* next;

  void bytes(void* data, std::size_t size) {
    std::memcpy(data, std::exchange(next, next + size), size);
  }
};

template <class Stream, class T>
void transfer(Stream& stream, T& value) {
  if constexpr (std::is_trivially_copyable_v<T>) {
    stream.bytes(&value, sizeof value);
  } else if constexpr (requires { value.has_value(); }) {
    bool present = value.has_value();
    stream.bytes(&present, sizeof present);
    if constexpr (!std::is_const_v<T>) {
      if (present) value.emplace();
    }
    if (present) transfer(stream, *value);
  } else if constexpr (requires { value.size() + value.data(); }) {
    std::size_t count = value.size();
    stream.bytes(&count, sizeof count);
    if constexpr (!std::is_const_v<T>) value.resize(count);
    if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
      if (count > 0) stream.bytes(value.data(), count * sizeof value[0]);
    } else {
      for (auto& item : value) transfer(stream, item);
    }
  } else {
    std::apply([&](auto&... members) { (transfer(stream, members), ...); }, fields(value));
  }
}

}  // namespace packing

template <class T>
Message pack(const T& value) {
  packing::Writer writer;
  packing::transfer(writer, value);
  return std::move(writer.message);
}

// An empty message is T{}.
template <class T>
T unpack(const Message& message) {
  T value{};
  packing::Reader reader{message.data()};
  if (!message.empty()) packing::transfer(reader, value);
  return value;
}

}  // namespace winmp
