package org.eegsweep.jobs.spark;

import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletResponse;

/**
 * Refuses every request for a web page of Spark's master or worker. Those pages cannot be switched
 * off, and a SLURM node has other users.
 */
public final class ClosedUi implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {
    ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_FORBIDDEN);
  }
}
