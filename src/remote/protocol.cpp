#include "remote/protocol.hpp"

#include <charconv>

#include "formats/csv.hpp"
#include "remote/wire.hpp"

namespace airlens::formats::binary {

void lay_out(Writer& out, const remote::Bytes& bytes) {
  out(bytes != nullptr);
  if (bytes) out(*bytes);
}

void lay_out(Reader& in, remote::Bytes& bytes) {
  if (in.next<bool>()) bytes = std::make_shared<const std::string>(in.next<std::string>());
}

void lay_out(auto& io, OneOf<remote::Fault> auto& f) {
  io(Choice{f.kind, remote::Fault::Kind::limit}, f.message, f.turn);
}

void lay_out(auto& io, OneOf<remote::Status> auto& s) {
  io(s.place, s.stage, s.fraction, s.remark);
}

void lay_out(auto& io, OneOf<remote::News> auto& n) { io(n.status, n.last, n.entries); }
void lay_out(auto& io, OneOf<remote::Posting> auto& p) { io(p.job, p.scene, p.files); }

void lay_out(auto& io, OneOf<remote::RoomNews> auto& n) {
  io(n.scene_number, n.files_number, n.scene, n.files, n.has_job, n.air);
}

}  // namespace airlens::formats::binary

namespace airlens::remote {
namespace {

struct RouteForm {
  std::string_view method;
  std::string_view pattern;
};

/// In the order of the verbs.
constexpr auto route_forms = std::to_array<RouteForm>({
    {"GET", "/status"},
    {"PUT", "/jobs/NAME"},
    {"PUT", "/jobs/NAME/live"},
    {"GET", "/jobs/NAME/ENTRY"},
    {"POST", "/jobs/NAME/ENTRY"},
    {"GET", "/jobs/NAME"},
    {"DELETE", "/jobs/NAME"},
    {"PUT", "/rooms/NAME/KEY"},
    {"DELETE", "/rooms/NAME/KEY"},
    {"GET", "/rooms/NAME/SCENE/FILES/ENTRY"},
    {"POST", "/rooms/NAME/exact"},
});

/// Calls `visit` with the member that a part of a pattern stands for, or else with that part.
void visit_part(auto& route, std::string_view part, const auto& visit) {
  if (part == "NAME") return visit(route.name);
  if (part == "KEY") return visit(route.key);
  if (part == "ENTRY") return visit(route.entry);
  if (part == "SCENE") return visit(route.scene);
  if (part == "FILES") return visit(route.files);
  visit(part);
}

bool take_part(std::string_view text, std::string_view fixed) { return text == fixed; }

bool take_part(std::string_view text, std::string& name) {
  name = text;
  return is_plain_name(name);
}

bool take_part(std::string_view text, std::uint64_t& number) {
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && stop == text.data() + text.size();
}

void check_status(const Status& status) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
  expect(status.fraction >= 0 && status.fraction <= 1 && status.stage.size() < 200 &&
         std::ranges::all_of(status.stage, is_plain));
}

void check_news(const News& news) {
  check_status(news.status);
  expect(std::ranges::count(news.entries, nullptr) == 0);
}

}  // namespace

std::string_view version() { return AIRLENS_VERSION " (protocol 1)"; }

std::string_view Route::method() const {
  return route_forms[static_cast<std::size_t>(verb)].method;
}

std::string Route::target() const {
  std::string text;
  const std::string_view pattern = route_forms[static_cast<std::size_t>(verb)].pattern;
  for (const std::string_view part : formats::split(pattern.substr(1), '/'))
    visit_part(*this, part, [&](const auto& value) { text += fmt::format("/{}", value); });
  return text;
}

std::optional<Route> parse_route(std::string_view method, std::string_view target) {
  const auto given = formats::split(target, '/');
  for (std::size_t verb = 0; verb < route_forms.size(); ++verb) {
    const auto parts = formats::split(route_forms[verb].pattern, '/');
    Route route{static_cast<Verb>(verb)};
    bool fits = method == route_forms[verb].method && parts.size() == given.size();
    for (std::size_t k = 0; fits && k < parts.size(); ++k)
      visit_part(route, parts[k], [&](auto& value) { fits = take_part(given[k], value); });
    if (fits) return route;
  }
  return std::nullopt;
}

bool is_plain_name(std::string_view name) {
  return !name.empty() && name.size() <= 40 && std::ranges::all_of(name, [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' ||
           c == '_';
  });
}

EntryKind kind_of(std::string_view entry) {
  expect(!entry.empty() && static_cast<EntryKind>(entry[0]) <= EntryKind::fault);
  return static_cast<EntryKind>(entry[0]);
}

std::string encode(const Fault& fault) { return to_entry(EntryKind::fault, fault); }
std::string encode(const Status& status) { return to_wire(status); }
std::string encode(const News& news) { return to_wire(news); }
std::string encode(const Posting& posting) { return to_wire(posting); }
std::string encode(const RoomNews& news) { return to_wire(news); }

Fault decode_fault(std::string_view entry) { return from_entry<Fault>(entry); }
Posting decode_posting(std::string_view bytes) { return from_wire<Posting>(bytes); }

Status decode_status(std::string_view bytes) {
  auto status = from_wire<Status>(bytes);
  check_status(status);
  return status;
}

News decode_news(std::string_view bytes) {
  auto news = from_wire<News>(bytes);
  check_news(news);
  return news;
}

RoomNews decode_room_news(std::string_view bytes) {
  auto news = from_wire<RoomNews>(bytes);
  check_news(news.air);
  return news;
}

}  // namespace airlens::remote
