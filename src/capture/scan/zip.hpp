// ZIP archives in memory, as USDZ and ifcZIP use them: stored or deflated, and without ZIP64.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace airlens::scan {

inline bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

class ZipArchive {
 public:
  /// `bytes` must outlast it. No member is unpacked to more than `limit` bytes.
  ZipArchive(std::string_view bytes, std::size_t limit);

  /// The members whose names have this ending, in any case, without those that macOS adds.
  std::vector<std::string> names(std::string_view ending = "") const;

  /// A member that is missing or damaged is an InputError.
  std::string unpack(std::string_view name) const;

 private:
  struct Member {
    std::string_view name;
    std::uint16_t flags = 0;
    std::uint16_t method = 0;
    std::uint32_t checksum = 0;
    std::uint32_t packed_size = 0;
    std::uint32_t size = 0;
    std::uint32_t start = 0;  ///< of its local header
  };

  std::string_view bytes_;
  std::size_t limit_;
  std::vector<Member> members_;
};

}  // namespace airlens::scan
