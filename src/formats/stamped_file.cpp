#include "formats/stamped_file.hpp"

#include "base/ledger.hpp"
#include "formats/binary.hpp"

namespace airlens::formats {
namespace {

std::uint32_t crc_of_stamped(std::string_view bytes) {
  base::Checksum sum;
  sum.add(bytes);
  return sum.crc;
}

}  // namespace

std::string format_stamped(std::string_view kind, std::string_view stamp, std::string_view body) {
  binary::Writer out;
  out(std::string(kind), std::string(stamp), std::string(body));
  out(crc_of_stamped(out.bytes()));
  return std::move(out).bytes();
}

std::optional<std::string> parse_stamped(std::string_view bytes, std::string_view kind,
                                         std::string_view stamp) {
  binary::Reader in(bytes);
  const auto own_kind = in.next<std::string>();
  const auto own_stamp = in.next<std::string>();
  auto body = in.next<std::string>();
  const std::uint32_t crc = crc_of_stamped(bytes.substr(0, bytes.size() - in.bytes_left()));
  binary::require(in.next<std::uint32_t>() == crc && in.bytes_left() == 0);
  if (own_kind != kind || own_stamp != stamp) return std::nullopt;
  return body;
}

}  // namespace airlens::formats
