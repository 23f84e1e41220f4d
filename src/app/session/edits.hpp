// The commands that change a document. Each returns what to tell the user, or throws an InputError
// that says what is missing; the document is then to be thrown away.
#pragma once

#include <string>

#include "app/session/aiming.hpp"
#include "app/session/snapshot.hpp"
#include "base/units.hpp"
#include "geometry/ray.hpp"

namespace airlens::session {

inline constexpr double usual_supply = 150 / base::hour;  ///< m3/s
inline constexpr double usual_leak = 0.18 / base::hour;

/// A command as it was given.
struct Command {
  const CommandInfo* info = nullptr;
  std::optional<geometry::Ray> aim;     ///< absent while the head is not tracked
  double shown_time = 0;                ///< s
  bool live = false;                    ///< that time is a live simulation's
  std::optional<geometry::Ray> gaze{};  ///< of the head or the camera
  std::optional<Item> selected{};
};

std::string generate_mesh(Document& document, const Command& command);
std::string set_vent(Document& document, const Command& command);
std::string scale_flow(Document& document, const Command& command);
std::string create_source(Document& document, const Command& command);
std::string stop_source(Document& document, const Command& command);
std::string start_source(Document& document, const Command& command);
std::string solve_gas(Document& document, const Command& command);
std::string set_boundary_value(Document& document, const Command& command);
std::string solve_poisson(Document& document, const Command& command);
std::string add_probe(Document& document, const Command& command);

/// Runs the Edit of `command`, and checks what it leaves.
std::string apply_edit(Document& document, const Command& command);

/// Brings the rest of a changed document up to date, and checks it.
void finish_edit(Document& document);

/// The stem, less any number at its end, with the first number that gives a new name.
std::string unused_name(const Document& document, std::string_view stem);

/// Where the ray meets a wall, the floor or the ceiling.
Vec3 on_surface(const Document& document, const geometry::Ray& aim);

/// Halfway to what is aimed at.
Vec3 in_air(const Document& document, const Command& command);

/// The boundary value on the surface nearest to `point`.
std::optional<std::size_t> boundary_at(const Document& document, Vec3 point);

/// Poisson's equation has a unit source wherever the gas has one.
void follow_sources(Document& document);

/// The next of the thesis' stages.
const CommandInfo& next_step(const Snapshot& snapshot);

/// Throw unless the document has come that far.
void require_room(const Document& document);
void require_mesh(const Document& document);
void require_vents(const Document& document);
void require_time_solution(const Document& document);
const geometry::Ray& require_aim(const Command& command);
Hit require_hit(const Document& document, const Command& command, bool past_furniture);

/// Throws what is `missing`, and the command that gives it, unless the `condition` holds.
void require(bool condition, std::string_view missing, std::string_view command);

/// Throws if there are as many `things` as the app takes.
void require_space(std::size_t count, std::string_view things);

/// Throws if two overlap.
void check_vents(const Document& document);

}  // namespace airlens::session
