// The layout is that of PKWARE's APPNOTE, section 4.3.
#include "capture/scan/zip.hpp"

#include <zlib.h>

#include "base/text.hpp"
#include "capture/scan/cursors.hpp"

namespace airlens::scan {
namespace {

ByteCursor cursor_at(std::string_view bytes, std::size_t start) {
  ByteCursor cursor(bytes, std::endian::little);
  cursor.take(start);
  return cursor;
}

/// Shorter or wrong if the data are damaged, which the checksum then shows.
std::string inflated_member(std::string packed, std::uint32_t size) {
  std::string bytes(size, '\0');
  z_stream stream{};
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) throw std::bad_alloc();
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = size;
  inflate(&stream, Z_FINISH);
  bytes.resize(stream.total_out);
  inflateEnd(&stream);
  return bytes;
}

}  // namespace

ZipArchive::ZipArchive(std::string_view bytes, std::size_t limit) : bytes_(bytes), limit_(limit) {
  const std::size_t end = bytes.rfind("PK\x05\x06");
  if (end == base::npos) throw cut_off("the archive's list of files");
  ByteCursor summary = cursor_at(bytes, end + 10);
  const auto count = summary.read<std::uint16_t>();
  summary.take(4);
  const auto start = summary.read<std::uint32_t>();
  if (start == UINT32_MAX) throw base::InputError("ZIP64 archives are not read; unpack the file");
  ByteCursor list = cursor_at(bytes, start);
  for (unsigned k = 0; k < count; ++k) {
    if (!list.take(8).starts_with("PK\x01\x02"))
      throw base::InputError("the archive's list of files is damaged; copy or export it again");
    Member member{.flags = list.read<std::uint16_t>(), .method = list.read<std::uint16_t>()};
    list.take(4);
    member.checksum = list.read<std::uint32_t>();
    member.packed_size = list.read<std::uint32_t>();
    member.size = list.read<std::uint32_t>();
    const std::size_t name = list.read<std::uint16_t>();
    const std::size_t extra = list.read<std::uint16_t>();
    const std::size_t comment = list.read<std::uint16_t>();
    list.take(8);
    member.start = list.read<std::uint32_t>();
    member.name = list.take(name);
    list.take(extra + comment);
    members_.push_back(member);
  }
}

std::vector<std::string> ZipArchive::names(std::string_view ending) const {
  std::vector<std::string> found;
  for (const Member& member : members_) {
    if (base::lower_case(member.name).ends_with(ending) && !member.name.starts_with("__MACOSX/"))
      found.emplace_back(member.name);
  }
  return found;
}

std::string ZipArchive::unpack(std::string_view name) const {
  const auto member = std::ranges::find(members_, name, &Member::name);
  const auto fault = [&](std::string_view what) {
    return base::InputError("{} in the archive {}; export the file again", base::in_quotes(name),
                            what);
  };
  if (member == members_.end()) throw fault("is missing");
  if ((member->flags & 1U) != 0) throw fault("is encrypted");
  if (member->method != 0 && member->method != Z_DEFLATED)
    throw fault("is packed in an unknown way");
  if (member->size > limit_)
    throw fault(fmt::format("passes the limit of {} MB", limit_ / 1'000'000));
  ByteCursor cursor = cursor_at(bytes_, std::size_t{member->start} + 26);
  const std::size_t name_size = cursor.read<std::uint16_t>();
  cursor.take(name_size + cursor.read<std::uint16_t>());
  std::string bytes(cursor.take(member->packed_size));
  // Deflate shrinks nothing by more than 1032 to 1.
  if (member->size / 1032 > bytes.size()) throw fault("is damaged");
  if (member->method == Z_DEFLATED) bytes = inflated_member(std::move(bytes), member->size);
  if (bytes.size() != member->size ||
      crc32(0, reinterpret_cast<const Bytef*>(bytes.data()), member->size) != member->checksum)
    throw fault("is damaged");
  return bytes;
}

}  // namespace airlens::scan
