// Checked OpenXR calls, and owners for OpenXR's handles.
#pragma once

#include <string_view>
#include <vector>

#include <openxr/openxr.h>

#include "base/error.hpp"
#include "graphics/render/handle.hpp"

namespace airlens::xr {

using render::count_of;
using render::Owned;

/// Nothing more can be done with this instance or session but to destroy it.
class RuntimeLost : public base::Failure {
 public:
  RuntimeLost();
};

/// The user has not given a permission that the call needs.
class Forbidden : public base::Failure {
 public:
  Forbidden();
};

/// Unless it succeeded, throws RuntimeLost, Forbidden or a base::Failure that names `action`, such
/// as "create a space".
void check(XrResult result, std::string_view action);

/// Does `work`, and is false if that failed in a way that the session survives.
template <class Work>
bool attempt(const Work& work) {
  try {
    work();
    return true;
  } catch (const RuntimeLost&) {
    throw;
  } catch (const base::Failure&) {
    return false;
  }
}

/// An object of `parent`, made by one of OpenXR's create functions.
template <class Parent, class Info, class Handle>
Owned<Handle> create(Parent parent, XrResult(XRAPI_PTR* make)(Parent, const Info*, Handle*),
                     XrResult(XRAPI_PTR* destroy)(Handle), const std::type_identity_t<Info>& info,
                     std::string_view action) {
  Handle handle = XR_NULL_HANDLE;
  check(make(parent, &info, &handle), action);
  return {handle, destroy};  // Destruction fails only once all is lost, so its result is dropped.
}

/// Calls `list(capacity, &count, items)` twice: for the count, then for the items, each of which
/// starts as `blank`.
template <class Item, class List>
std::vector<Item> enumerate(std::string_view action, const List& list, const Item& blank = {}) {
  std::uint32_t count = 0;
  check(list(0U, &count, static_cast<Item*>(nullptr)), action);
  std::vector<Item> items(count, blank);
  if (count > 0) check(list(count_of(items), &count, items.data()), action);
  items.resize(count);
  return items;
}

/// The same for a function that takes capacity, count and items as members of `record`.
template <class Record, class Item, class Fill>
std::vector<Item> enumerate(std::string_view action, Record record,
                            std::uint32_t Record::* capacity, std::uint32_t Record::* count,
                            Item* Record::* items, const Fill& fill) {
  return enumerate<Item>(action, [&](std::uint32_t room, std::uint32_t* found, Item* storage) {
    record.*capacity = room;
    record.*items = storage;
    const XrResult result = fill(&record);
    *found = record.*count;
    return result;
  });
}

/// `event` as the structure that its type names.
template <class Event>
const Event& event_as(const XrEventDataBuffer& event) {
  return *reinterpret_cast<const Event*>(&event);
}

}  // namespace airlens::xr
