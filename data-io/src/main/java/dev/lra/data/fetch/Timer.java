package dev.lra.data.fetch;

import java.io.InterruptedIOException;

/** The clock by which a download waits. Tests bring one that takes no time. */
public interface Timer {
  /** The real one. */
  Timer SYSTEM =
      new Timer() {
        @Override
        public long millis() {
          return System.nanoTime() / 1_000_000;
        }

        @Override
        public void sleep(long millis) throws InterruptedIOException {
          try {
            Thread.sleep(millis);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The download was interrupted.");
          }
        }
      };

  /** Returns the milliseconds since some fixed moment. */
  long millis();

  void sleep(long millis) throws InterruptedIOException;
}
