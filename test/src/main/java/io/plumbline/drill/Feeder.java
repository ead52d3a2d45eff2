package io.plumbline.drill;

import io.plumbline.publish.Publisher;
import io.plumbline.publish.Schedule;
import io.plumbline.source.kafka.ClientSettings;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Plays a fleet in the background, flat out but no further than it has been allowed to. */
final class Feeder {
  private final CompletableFuture<Long> packets;
  private double allowedS;
  private double reachedS;

  Feeder(ClientSettings client, List<? extends Schedule> fleet) {
    packets = CompletableFuture.supplyAsync(() -> play(client, fleet));
  }

  private long play(ClientSettings client, List<? extends Schedule> fleet) {
    // The drill's own limit is the only one on an outage of the broker.
    try (Publisher publisher =
        new Publisher(client.set("delivery.timeout.ms", "480000"), Site.TOPIC)) {
      publisher.play(fleet, this::await);
      return publisher.packets();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private synchronized void await(double second) throws InterruptedException {
    reachedS = second;
    while (second > allowedS) {
      wait();
    }
  }

  synchronized void allow(double second) {
    allowedS = second;
    notifyAll();
  }

  /** Whether all that is allowed has been handed to the producer. Throws if sending has failed. */
  synchronized boolean isWaiting() {
    return packets.getNow(0L) > 0 || reachedS > allowedS;
  }

  /** Waits for the end, and returns how many were sent. */
  long packets() {
    return packets.join();
  }
}
