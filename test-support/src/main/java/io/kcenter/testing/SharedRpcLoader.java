package io.kcenter.testing;

import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.rpc.AddressResolution;
import org.apache.flink.runtime.rpc.RpcSystem;
import org.apache.flink.runtime.rpc.RpcSystemLoader;
import org.apache.flink.runtime.rpc.pekko.PekkoRpcSystemLoader;

/**
 * Loads Flink's RPC classes once for each JVM. Flink unpacks and loads them anew for every
 * MiniCluster, which takes longer than most test jobs. Only the classes are shared: each cluster
 * still starts and stops its own RPC services. Flink finds this loader as a service.
 */
public final class SharedRpcLoader implements RpcSystemLoader {
  private static final RpcSystem PEKKO =
      new PekkoRpcSystemLoader().loadRpcSystem(new Configuration());

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(PEKKO::close));
  }

  /** The lowest goes first, and Flink's own is 0. */
  @Override
  public int getLoadPriority() {
    return -1;
  }

  @Override
  public RpcSystem loadRpcSystem(Configuration configuration) {
    return new Borrowed();
  }

  /** Passes on everything but {@code close}. */
  private static final class Borrowed implements RpcSystem {
    @Override
    public RpcServiceBuilder localServiceBuilder(Configuration configuration) {
      return PEKKO.localServiceBuilder(configuration);
    }

    @Override
    public RpcServiceBuilder remoteServiceBuilder(
        Configuration configuration, String address, String ports) {
      return PEKKO.remoteServiceBuilder(configuration, address, ports);
    }

    @Override
    public String getRpcUrl(
        String host,
        int port,
        String endpoint,
        AddressResolution resolution,
        Configuration configuration)
        throws UnknownHostException {
      return PEKKO.getRpcUrl(host, port, endpoint, resolution, configuration);
    }

    @Override
    public InetSocketAddress getInetSocketAddressFromRpcUrl(String url) throws Exception {
      return PEKKO.getInetSocketAddressFromRpcUrl(url);
    }

    @Override
    public long getMaximumMessageSizeInBytes(Configuration configuration) {
      return PEKKO.getMaximumMessageSizeInBytes(configuration);
    }
  }
}
