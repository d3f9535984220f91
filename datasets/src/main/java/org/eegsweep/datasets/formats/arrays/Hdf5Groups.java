package org.eegsweep.datasets.formats.arrays;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Lists the members of an HDF5 group. jHDF's own group classes cannot use a custom storage or be
 * opened from an object reference, and they follow external links, which this class skips.
 */
final class Hdf5Groups {
  private static final int SOFT_LINK = 2;

  private Hdf5Groups() {}

  /** The address of each member. */
  static Map<String, Long> members(Hdf5Storage storage, ObjectHeader group) {
    Map<String, Long> members = new LinkedHashMap<>();
    if (group.hasMessageOfType(SymbolTableMessage.class)) {
      SymbolTableMessage table = group.getMessageOfType(SymbolTableMessage.class);
      ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
      for (long node :
          BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
        for (SymbolTableEntry entry :
            new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
          if (entry.getCacheType() != SOFT_LINK) {
            String name = Utils.readUntilNull(names.position(entry.getLinkNameOffset()));
            members.put(name, entry.getObjectHeaderAddress());
          }
        }
      }
    } else {
      links(storage, group).stream()
          .filter(link -> link.getLinkType() == LinkMessage.LinkType.HARD)
          .forEach(link -> members.put(link.getLinkName(), link.getHardLinkAddress()));
    }
    // Hide MATLAB's internal groups, #refs# and #subsystem#.
    members.keySet().removeIf(name -> name.startsWith("#"));
    return members;
  }

  private static List<LinkMessage> links(Hdf5Storage storage, ObjectHeader group) {
    LinkInfoMessage info = group.getMessageOfType(LinkInfoMessage.class);
    if (info.getBTreeNameIndexAddress() == Constants.UNDEFINED_ADDRESS) {
      return group.getMessagesOfType(LinkMessage.class);
    }
    FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
    return new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
        .getRecords().stream()
            .map(link -> LinkMessage.fromBuffer(heap.getId(link.getId()), storage.getSuperblock()))
            .toList();
  }
}
