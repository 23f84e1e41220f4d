// Messages as bytes, in the manner of a result file. Unlike that, they may change with version().
#pragma once

#include "formats/result_format_2.hpp"
#include "remote/protocol.hpp"

namespace airlens::remote {

inline void expect(bool sound) {
  if (!sound) throw Damaged();
}

std::string to_wire(const auto&... values) {
  formats::binary::Writer out;
  out(values...);
  return std::move(out).bytes();
}

/// Runs a reader whose refusals speak of files.
decltype(auto) or_damaged(const auto& read) {
  try {
    return read();
  } catch (const base::InputError& error) {
    const std::string_view sign = error.what();
    throw Damaged(sign.starts_with("the file is damaged") ? "" : sign.substr(0, sign.find(';')));
  }
}

template <class Message>
Message from_wire(std::string_view bytes) {
  formats::binary::Reader in(bytes);
  Message message = or_damaged([&] { return in.next<Message>(); });
  expect(in.bytes_left() == 0);
  return message;
}

std::string to_entry(EntryKind kind, const auto& message) {
  return to_wire(static_cast<std::uint8_t>(kind), message);
}

template <class Message>
Message from_entry(std::string_view entry) {
  expect(!entry.empty());
  return from_wire<Message>(entry.substr(1));
}

}  // namespace airlens::remote
