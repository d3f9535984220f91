package org.eegsweep.datasets.formats.arrays;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.datasets.formats.arrays.PickleStrings.Coding;

/**
 * The stack machine of Python's pickles, protocols 0 to 5. It runs no code from the file: {@link
 * PickleObjects} emulates the few globals that arrays need, and refuses all others.
 */
final class Pickle {
  private static final int MAX_STEPS = 1 << 22;
  private static final int PROTOCOL = 0x80;

  private final ByteCursor in;
  private final PickleStrings strings;
  private final PickleObjects objects;
  private final List<Object> stack = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private final Map<Long, Object> memo = new HashMap<>();

  Pickle(FileBytes store) {
    in = ByteCursor.at(store, 0);
    strings = new PickleStrings(store);
    objects = new PickleObjects(store.file());
  }

  /**
   * Accepts the PROTO opcode or, since protocols 0 and 1 lack it, an opcode that starts a dict,
   * list or object.
   */
  static boolean recognises(byte[] head) {
    return head.length > 0 && "\u0080(}]c".indexOf(head[0] & 0xFF) >= 0;
  }

  ArrayItem load() {
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      int code = in.next();
      if (code == '.') {
        return objects.item(pop());
      }
      step(code);
    }
    throw objects.refused("more than " + MAX_STEPS + " values outside arrays");
  }

  private void step(int code) {
    switch (code) {
      case PROTOCOL -> in.skip(1);
      case 0x95 -> in.skip(8); // A frame's length, which is only a hint.
      case 0x98 -> top(); // Makes a buffer read-only.
      case '(' -> marks.push(stack.size());
      case '0' -> pop();
      case '1' -> marked();
      case 'p' -> memo.put((long) number(), top());
      case 'q' -> memo.put(in.unsigned(1), top());
      case 'r' -> memo.put(in.unsigned(4), top());
      case 0x94 -> memo.put((long) memo.size(), top());
      case 'a' -> append(last(1));
      case 'e' -> append(marked());
      case 's' -> put(last(2));
      case 'u' -> put(marked());
      case 'b' -> {
        Object state = pop();
        objects.build(top(), state);
      }
      default -> stack.add(value(code));
    }
  }

  private Object value(int code) {
    return switch (code) {
      case 'N' -> ArrayItem.EMPTY;
      case 0x88 -> 1.0;
      case 0x89 -> 0.0;
      case 'I', 'L', 'F' -> number();
      case 'K' -> (double) in.unsigned(1);
      case 'M' -> (double) in.unsigned(2);
      case 'J' -> (double) (int) in.unsigned(4);
      case 0x8a -> whole(in.bytes(in.next()));
      case 'G' -> Double.longBitsToDouble(Long.reverseBytes(in.unsigned(8)));
      case 'U', 'C' -> strings.raw(counted(1));
      case 'T', 'B' -> strings.raw(counted(4));
      case 0x8e, 0x96 -> strings.raw(counted(8));
      case 0x8c -> strings.decode(counted(1), Coding.UTF8);
      case 'X' -> strings.decode(counted(4), Coding.UTF8);
      case 0x8d -> strings.decode(counted(8), Coding.UTF8);
      case 'V' -> strings.decode(strings.line(in), Coding.RAW_UNICODE);
      case 'S' -> {
        ByteCursor quoted = strings.line(in).skip(1);
        yield strings.decode(quoted.part(quoted.remaining() - 1), Coding.ESCAPED);
      }
      case ')', ']' -> last(0);
      case 0x85, 0x86, 0x87 -> last(code - 0x84);
      case 't', 'l' -> marked();
      case '}' -> new PickleObjects.Dict(new LinkedHashMap<>());
      case 'd' -> objects.put(new PickleObjects.Dict(new LinkedHashMap<>()), marked());
      case '2' -> top();
      case 'g' -> recall((long) number());
      case 'h' -> recall(in.unsigned(1));
      case 'j' -> recall(in.unsigned(4));
      case 'c' -> objects.global(strings.word(in), strings.word(in));
      case 0x93 -> {
        Object name = pop();
        yield objects.global(pop(), name);
      }
      case 'R' -> {
        Object arguments = pop();
        yield objects.call(pop(), arguments);
      }
      case 'i' -> throw objects.refused(strings.word(in) + "." + strings.word(in));
      case 'o', 0x81, 0x92 -> throw objects.refused("an instance of a class");
      case 'P', 'Q', 0x82, 0x83, 0x84, 0x97 -> throw objects.refused("a reference to another file");
      case 0x8f, 0x91 -> throw objects.refused("a set");
      default -> throw objects.corrupt();
    };
  }

  private ByteCursor counted(int width) {
    return in.part(in.unsigned(width));
  }

  private double number() {
    String word = strings.word(in);
    try {
      return Double.parseDouble(
          word.replace("L", "").replace("nan", "NaN").replace("inf", "Infinity"));
    } catch (NumberFormatException e) {
      throw objects.corrupt();
    }
  }

  private static double whole(byte[] littleEndian) {
    byte[] bytes = new byte[littleEndian.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = littleEndian[bytes.length - 1 - i];
    }
    return bytes.length == 0 ? 0 : new BigInteger(bytes).doubleValue();
  }

  private void append(PickleObjects.Sequence more) {
    objects.as(PickleObjects.Sequence.class, top()).values().addAll(more.values());
  }

  private void put(PickleObjects.Sequence pairs) {
    objects.put(top(), pairs);
  }

  private Object recall(long key) {
    Object value = memo.get(key);
    if (value == null) {
      throw objects.corrupt();
    }
    return value;
  }

  private PickleObjects.Sequence marked() {
    return last(marks.isEmpty() ? -1 : stack.size() - marks.pop());
  }

  /** Pops the top {@code count} values off the stack. */
  private PickleObjects.Sequence last(int count) {
    if (count < 0 || count > stack.size()) {
      throw objects.corrupt();
    }
    List<Object> top = stack.subList(stack.size() - count, stack.size());
    PickleObjects.Sequence taken = new PickleObjects.Sequence(new ArrayList<>(top));
    top.clear();
    return taken;
  }

  private Object pop() {
    return last(1).values().get(0);
  }

  private Object top() {
    if (stack.isEmpty()) {
      throw objects.corrupt();
    }
    return stack.get(stack.size() - 1);
  }
}
