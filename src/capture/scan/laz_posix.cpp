// LASzip trusts its input, and a damaged file can crash it. So it runs in a child process.
#include "capture/scan/laz.hpp"

#ifdef AIRLENS_LASZIP

#include <array>
#include <cerrno>
#include <csignal>
#include <memory>
#include <span>
#include <sstream>

#include <dlfcn.h>
#include <fcntl.h>
#include <laszip/laszip_api.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/error.hpp"

namespace airlens::scan {
namespace {

class Laszip {
  void* handle_ = open_library();

  static void* open_library() {
    void* own = dlopen("$ORIGIN/../lib/airlens/liblaszip.so.8", RTLD_NOW);
    return own != nullptr ? own : dlopen("liblaszip.so.8", RTLD_NOW);
  }

  template <class Function>
  Function* symbol(const char* name) const {
    return handle_ == nullptr ? nullptr : reinterpret_cast<Function*>(dlsym(handle_, name));
  }

 public:
  decltype(laszip_create)* create = symbol<decltype(laszip_create)>("laszip_create");
  // This one has C++ linkage.
  decltype(laszip_open_reader_stream)* open_stream =
      symbol<decltype(laszip_open_reader_stream)>("_Z25laszip_open_reader_streamPvRSiPi");
  decltype(laszip_get_point_pointer)* point_pointer =
      symbol<decltype(laszip_get_point_pointer)>("laszip_get_point_pointer");
  decltype(laszip_read_point)* read_point =
      symbol<decltype(laszip_read_point)>("laszip_read_point");

  bool is_loaded() const { return create && open_stream && point_pointer && read_point; }
};

const Laszip& laszip() {
  static const Laszip library;
  return library;
}

/// The start of the memory that both processes share. The points follow.
struct LazTally {
  std::size_t read = 0;
  std::size_t kept = 0;
};

using StoredPoint = std::array<std::int32_t, 4>;  ///< x, y, z and the class

void decode_points(std::string_view bytes, LazTally& tally, std::span<StoredPoint> points) {
  const Laszip& library = laszip();
  std::istringstream stream{std::string(bytes)};
  laszip_POINTER reader = nullptr;
  laszip_BOOL is_compressed = 0;
  laszip_point* point = nullptr;
  if (library.create(&reader) != 0 || library.open_stream(reader, stream, &is_compressed) != 0 ||
      is_compressed == 0 || library.point_pointer(reader, &point) != 0)
    return;
  for (; tally.read < points.size() && library.read_point(reader) == 0; ++tally.read) {
    const int category =
        point->extended_point_type != 0 ? point->extended_classification : point->classification;
    if (point->withheld_flag == 0 && category != 7 && category != 18)
      points[tally.kept++] = {point->X, point->Y, point->Z, category};
  }
}

/// It ends silently whatever happens, and within ten times the time that sound data take.
[[noreturn]] void run_decoder(std::string_view bytes, LazTally& tally,
                              std::span<StoredPoint> points) {
  for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT})
    std::signal(fault, [](int) { _exit(1); });
  const rlim_t seconds = 5 + points.size() / 100'000;
  const rlimit time{seconds, seconds};
  setrlimit(RLIMIT_CPU, &time);
  dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
  try {
    decode_points(bytes, tally, points);
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

}  // namespace

std::string laz_problem() {
  return laszip().is_loaded() ? "" : "the library liblaszip.so.8 was not found";
}

SiteScan unpack_laz(std::string_view bytes, std::size_t count) {
  if (!laszip().is_loaded()) throw base::InputError("{}", laz_problem());
  const std::size_t size = sizeof(LazTally) + count * sizeof(StoredPoint);
  void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  const auto unmap = [size](LazTally* start) { munmap(start, size); };
  const std::unique_ptr<LazTally, decltype(unmap)> tally(static_cast<LazTally*>(memory), unmap);
  const std::span stored(reinterpret_cast<StoredPoint*>(tally.get() + 1), count);
  const pid_t child = fork();
  if (child < 0) throw base::Failure("no process could be started to unpack the LAZ file");
  if (child == 0) run_decoder(bytes, *tally, stored);
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  if (tally->read != count || tally->kept > count) {
    throw base::InputError(
        "the LAZ data are damaged or cut off after {} of {} points; copy or export the scan again",
        tally->read, count);
  }
  SiteScan points;
  points.scan.vertices.reserve(tally->kept);
  points.classes.reserve(tally->kept);
  for (const auto [x, y, z, category] : stored.first(tally->kept)) {
    points.scan.vertices.push_back({1.0 * x, 1.0 * y, 1.0 * z});
    points.classes.push_back(static_cast<std::uint8_t>(category));
  }
  return points;
}

}  // namespace airlens::scan

#endif
