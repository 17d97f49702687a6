#include "ui/model/osc.hpp"

#include "core/error.hpp"
#include "io/text/unicode.hpp"
#include "ui/clock.hpp"

#include <fmt/core.h>
#include <lo/lo.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace wobbly {
namespace {

/// More addresses than a patch has numbers, between two frames, can only be noise.
constexpr std::size_t most_waiting = 30'000;
constexpr std::size_t longest_address = 200;
constexpr int deepest_bundle = 8;

std::string address_in(std::string_view place) {
    std::string_view address = place.substr(0, place.rfind(':') == std::string_view::npos ? 0 : place.rfind(':'));
    if (address.starts_with('[') && address.ends_with(']'))
        address = address.substr(1, address.size() - 2);
    return std::string(address.empty() || address == "localhost" ? "127.0.0.1" : address);
}

int port_in(std::string_view place) {
    const std::string_view digits = place.substr(place.rfind(':') + 1);
    int port = -1;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), port).ptr != digits.data() + digits.size() ||
        port < 0 || port > 65535)
        throw UsageError(fmt::format("OSC takes [ADDRESS:]PORT, with a port up to 65535, not \"{}\"", place));
    return port;
}

/// Of a message with one number, or one truth.
std::optional<double> value_in(std::string& message) {
    const std::unique_ptr<std::remove_pointer_t<lo_message>, decltype(&lo_message_free)> parsed(
        lo_message_deserialise(message.data(), message.size(), nullptr), lo_message_free);
    if (!parsed || lo_message_get_argc(parsed.get()) != 1)
        return std::nullopt;
    const auto type = static_cast<lo_type>(lo_message_get_types(parsed.get())[0]);
    if (type == LO_TRUE || type == LO_FALSE)
        return type == LO_TRUE ? 1 : 0;
    if (!lo_is_numerical_type(type))
        return std::nullopt;
    const auto value = static_cast<double>(lo_hires_val(type, lo_message_get_argv(parsed.get())[0]));
    if (!std::isfinite(value))
        return std::nullopt;
    // The float nearest to 0.1 stands for 0.1, in the patch and in its code.
    double shortest = value;
    if (const std::string text = fmt::format("{}", static_cast<float>(value)); type == LO_FLOAT)
        std::from_chars(text.data(), text.data() + text.size(), shortest);
    return shortest;
}

} // namespace

// liblo's own server always listens on every interface, so the socket is ours, and liblo reads the messages.
OscListener::OscListener(std::string_view place, std::function<void()> wake)
    : address_(address_in(place)), socket_(address_, port_in(place)), wake_(std::move(wake)),
      listening_(std::async(std::launch::async, [this] {
          while (!stops_)
              if (const std::optional<std::string> packet = socket_.receive(100))
                  take_packet(*packet, 0);
      })) {}

void OscListener::take_packet(std::string_view packet, int depth) {
    // A bundle is a mark and a time, which is not heeded, and then packets that each follow their size.
    constexpr std::size_t header = 16;
    if (packet.size() >= header && packet.starts_with(std::string_view("#bundle\0", 8))) {
        for (packet.remove_prefix(header); packet.size() >= 4 && depth < deepest_bundle;) {
            std::size_t size = 0;
            for (const char byte : packet.substr(0, 4))
                size = size << 8 | static_cast<unsigned char>(byte);
            if (size > packet.size() - 4)
                return;
            take_packet(packet.substr(4, size), depth + 1);
            packet.remove_prefix(4 + size);
        }
        return;
    }
    std::string message(packet);
    const std::optional<double> value = value_in(message);
    const std::string_view address = packet.substr(0, packet.find('\0'));
    if (!value || address.size() > longest_address)
        return;
    const std::scoped_lock lock(mutex_);
    if (latest_.empty())
        wake_();
    if (latest_.size() < most_waiting)
        latest_[std::string(address)] = *value;
}

bool OscListener::apply(Document& document) {
    std::map<std::string, double> values;
    {
        const std::scoped_lock lock(mutex_);
        values.swap(latest_);
    }
    if (values.empty())
        return false;
    const auto take = [&](std::string_view id, Interval limits) {
        const auto found = values.extract(osc_address(id));
        if (found)
            last_message_ = fmt::format("{} {:g}", found.key(), found.mapped());
        return found ? std::optional(std::clamp(found.mapped(), limits.low, limits.high)) : std::nullopt;
    };
    document.time = take("time", {-max_time, max_time}).value_or(document.time);
    document.playing = take("play", {-1, 1}).value_or(document.playing) != 0;
    document.playback_rate = take("rate", playback_rates).value_or(document.playback_rate);
    for_each_number(document.patch, [&](const Address& at, Number& number) {
        if (const auto value = values.empty() ? std::nullopt : take(id_of(document.patch, at), info(at.param).limits)) {
            number.value = *value;
            last_change_ = seconds_now();
        }
    });
    if (!values.empty())
        last_message_ = repair_utf8(values.begin()->first) + ", which is no address of this patch";
    return true;
}

bool OscListener::is_streaming() const {
    return seconds_now() - last_change_ < 1;
}

} // namespace wobbly
