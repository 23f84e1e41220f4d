// A whole result as a message, with nothing rounded. The client finds the rooms itself, from the
// same scan, and the message brings their meshes and fields.
#pragma once

#include "fields/building.hpp"
#include "remote/orders.hpp"
#include "remote/protocol.hpp"

namespace airlens::remote {

/// A case with the rooms that it has: a site, or else the plan of a building.
struct Rooms {
  model::Case study;
  std::shared_ptr<const model::Site> site{};
  std::optional<model::Building> plan{};
};

/// Refuses what a run refuses up to there. `known` may have its site.
Rooms find_rooms(fields::Result known, const base::Progress& progress);

/// `kind` is `solved`, or `view` for a result that still lacks stages. `engine` is its name.
std::string encode_result(EntryKind kind, const fields::Result& result, std::string_view engine,
                          const Order& order);

struct Solved {
  fields::Result result;
  std::string engine;
};

/// Damaged unless it is a sound result in those rooms.
Solved decode_result(std::string_view entry, const Rooms& rooms);

}  // namespace airlens::remote
