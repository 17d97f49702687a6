#pragma once

#include "platform/datagram_socket.hpp"
#include "ui/model/document.hpp"

#include <atomic>
#include <cmath>
#include <future>
#include <map>
#include <mutex>

namespace wobbly {

/// The address of a number, or of the transport's `time`, `play` or `rate`.
inline std::string osc_address(std::string_view id) {
    return std::string("/wobbly/").append(id);
}

/// Listens for OSC, on a thread of its own. A message can set a number or the transport, and nothing else.
class OscListener {
public:
    /// `place` is "[ADDRESS:]PORT", on 127.0.0.1 unless it says otherwise. `wake` is called from the other thread when
    /// there is something new. Throws Error.
    OscListener(std::string_view place, std::function<void()> wake);
    ~OscListener() { stops_ = true; }
    OscListener(const OscListener&) = delete;
    OscListener& operator=(const OscListener&) = delete;

    const std::string& address() const { return address_; }
    int port() const { return socket_.port(); }

    /// Sets the latest value that has come for each address, however many came. Returns whether any had.
    bool apply(Document& document);

    /// Whether numbers were set a moment ago, so that the next belong to the same undo step.
    bool is_streaming() const;

    /// For the user to see what arrives.
    const std::string& last_message() const { return last_message_; }

private:
    void take_packet(std::string_view packet, int depth);

    std::string address_;
    DatagramSocket socket_;
    std::function<void()> wake_;
    std::string last_message_;
    double last_change_ = -HUGE_VAL;

    std::mutex mutex_;
    std::map<std::string, double> latest_;
    std::atomic<bool> stops_ = false;
    std::future<void> listening_; // last, so that it ends before what it uses
};

} // namespace wobbly
