SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA bullmq;
CREATE TYPE bullmq.dep_status AS ENUM (
    'pending',
    'processed',
    'ignored',
    'failed'
);
CREATE TYPE bullmq.job_state AS ENUM (
    'waiting',
    'active',
    'completed',
    'failed',
    'delayed',
    'waiting-children'
);
CREATE TYPE public.link_kind AS ENUM (
    'sign_in',
    'invitation',
    'email_change',
    'email_changed'
);
CREATE TYPE public.link_status AS ENUM (
    'pending',
    'used',
    'retired'
);
CREATE TYPE public.mail_delivery AS ENUM (
    'queued',
    'sent',
    'failed',
    'suppressed',
    'none'
);
CREATE TYPE public.mail_feedback AS ENUM (
    'delivered',
    'bounced',
    'complained'
);
CREATE TYPE public.suppressed_reason AS ENUM (
    'user_disabled',
    'signup_closed',
    'domain_not_allowed',
    'link_retired',
    'address_taken',
    'bounced'
);
CREATE TYPE public.user_status AS ENUM (
    'active',
    'disabled'
);
CREATE TYPE public.webhook_delivery_status AS ENUM (
    'pending',
    'delivered',
    'failed'
);
CREATE FUNCTION bullmq.add_flow(p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM lock_producer_queues(p_entries);
  RETURN QUERY SELECT * FROM add_flow_unlocked(p_entries);
END;
$$;
CREATE FUNCTION bullmq.add_flow_unlocked(p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  e              jsonb;
  v_id           text;
  v_seq          bigint;
  v_state        job_state;
  v_process_at   bigint;
  v_queue        text;
  v_delay        bigint;
  v_timestamp    bigint;
  v_lifo         boolean;
  v_parent_queue text;
  v_parent_id    text;
  v_awc          boolean;
  v_dedup_id     text;
  v_dedup        jsonb;
  v_winner       text;
  v_inserted     boolean;
  v_code         integer;
  v_lock_key     integer;
  v_ev_queue     text[]  := '{}';
  v_ev_event     text[]  := '{}';
  v_ev_data      jsonb[] := '{}';
  v_notify_jobs  text[]  := '{}';
  v_max          integer;
  v_parents_q    text[]  := '{}';
  v_parents_id   text[]  := '{}';
  v_failed_parents_q  text[] := '{}';
  v_failed_parents_id text[] := '{}';
  v_pq           text;
  v_pid          text;
  v_remaining    integer;
  v_now          bigint;
BEGIN
  FOR v_lock_key IN
    SELECT DISTINCT hashtext(
      'bullmq:dedup:' || (value ->> 'queue') || ':' || (value ->> 'dedupId'))
      FROM jsonb_array_elements(p_entries)
     WHERE value ->> 'dedupId' IS NOT NULL AND value ->> 'dedupId' <> ''
     ORDER BY 1
  LOOP
    PERFORM pg_advisory_xact_lock(v_lock_key);
  END LOOP;
  FOR e IN SELECT value FROM jsonb_array_elements(p_entries)
  LOOP
    v_queue        := e ->> 'queue';
    v_id           := COALESCE(e ->> 'id', '');
    v_delay        := COALESCE((e ->> 'delay')::bigint, 0);
    v_timestamp    := COALESCE((e ->> 'timestamp')::bigint, 0);
    v_lifo         := COALESCE((e ->> 'lifo')::boolean, false);
    v_parent_queue := e ->> 'parentQueue';
    v_parent_id    := e ->> 'parentId';
    v_awc          := COALESCE((e ->> 'addToWaitingChildren')::boolean, false);
    v_dedup_id     := e ->> 'dedupId';
    IF v_id IS NULL OR v_id = '' THEN
      v_id := next_job_id(v_queue);
    END IF;
    IF v_dedup_id IS NOT NULL AND v_dedup_id <> '' THEN
      v_dedup := COALESCE(e -> 'opts' -> 'deduplication',
                          e -> 'opts' -> 'debounce',
                          jsonb_build_object('id', v_dedup_id));
      v_winner := deduplicate_job(v_queue, v_dedup, v_id, v_timestamp,
        e ->> 'name', COALESCE((e ->> 'data')::jsonb, '{}'::jsonb),
        COALESCE(e -> 'opts', '{}'::jsonb));
      IF v_winner IS NOT NULL THEN
        RETURN NEXT v_winner;
        CONTINUE;
      END IF;
    END IF;
    IF v_parent_id IS NOT NULL AND v_parent_queue IS NOT NULL
       AND NOT EXISTS (
         SELECT 1 FROM job
          WHERE queue = v_parent_queue AND id = v_parent_id
       ) THEN
      RETURN NEXT '-5';
      CONTINUE;
    END IF;
    v_seq := nextval('job_seq');
    IF v_lifo THEN
      v_seq := -v_seq;
    END IF;
    IF v_awc THEN
      v_state := 'waiting-children';
      v_process_at := NULL;
    ELSIF v_delay > 0 THEN
      v_state := 'delayed';
      v_process_at := v_timestamp + v_delay;
    ELSE
      v_state := 'waiting';
      v_process_at := NULL;
    END IF;
    INSERT INTO job (
      queue, id, seq, name, state,
      data, opts, priority, delay_ms, max_attempts,
      added_at_ms, process_at_ms,
      dedup_id, scheduler_id,
      parent_queue, parent_id, parent_key, pending_deps
    ) VALUES (
      v_queue, v_id, v_seq, e ->> 'name', v_state,
      COALESCE((e ->> 'data')::jsonb, '{}'::jsonb),
      COALESCE(e -> 'opts', '{}'::jsonb),
      COALESCE((e ->> 'priority')::integer, 0), v_delay,
      COALESCE((e ->> 'attempts')::integer, 1),
      v_timestamp, v_process_at,
      e ->> 'dedupId', e ->> 'schedulerId',
      v_parent_queue, v_parent_id, e ->> 'parentKey', 0
    )
    ON CONFLICT (queue, id) DO NOTHING;
    GET DIAGNOSTICS v_inserted = ROW_COUNT;
    IF v_parent_id IS NOT NULL AND v_parent_queue IS NOT NULL THEN
      v_parents_q  := array_append(v_parents_q, v_parent_queue);
      v_parents_id := array_append(v_parents_id, v_parent_id);
      IF v_inserted THEN
        INSERT INTO job_dependency (
          parent_queue, parent_id, child_queue, child_id, child_key, status
        ) VALUES (
          v_parent_queue, v_parent_id, v_queue, v_id,
          v_queue || ':' || v_id, 'pending'
        )
        ON CONFLICT (parent_queue, parent_id, child_key) DO NOTHING;
        UPDATE job
           SET pending_deps = pending_deps + 1
         WHERE queue = v_parent_queue AND id = v_parent_id;
      ELSE
        v_code := handle_duplicated_job(v_queue, v_id,
          v_parent_queue, v_parent_id, e ->> 'parentKey', v_timestamp, true);
        IF v_code = -7 THEN
          v_failed_parents_q  := array_append(v_failed_parents_q, v_parent_queue);
          v_failed_parents_id := array_append(v_failed_parents_id, v_parent_id);
          RETURN NEXT '-7';
          CONTINUE;
        END IF;
      END IF;
    END IF;
    IF v_inserted THEN
      v_ev_queue := array_append(v_ev_queue, v_queue);
      v_ev_event := array_append(v_ev_event, 'added');
      v_ev_data  := array_append(v_ev_data,
        jsonb_build_object('jobId', v_id, 'name', e ->> 'name'));
      IF v_state = 'waiting' THEN
        v_ev_queue    := array_append(v_ev_queue, v_queue);
        v_ev_event    := array_append(v_ev_event, 'waiting');
        v_ev_data     := array_append(v_ev_data,
          jsonb_build_object('jobId', v_id));
        v_notify_jobs := array_append(v_notify_jobs, v_queue);
      ELSIF v_state = 'delayed' THEN
        v_ev_queue    := array_append(v_ev_queue, v_queue);
        v_ev_event    := array_append(v_ev_event, 'delayed');
        v_ev_data     := array_append(v_ev_data,
          jsonb_build_object('jobId', v_id, 'delay', v_process_at));
        v_notify_jobs := array_append(v_notify_jobs, v_queue);
      ELSIF v_state = 'waiting-children' THEN
        v_ev_queue := array_append(v_ev_queue, v_queue);
        v_ev_event := array_append(v_ev_event, 'waiting-children');
        v_ev_data  := array_append(v_ev_data,
          jsonb_build_object('jobId', v_id));
      END IF;
    END IF;
    RETURN NEXT v_id;
  END LOOP;
  IF array_length(v_ev_queue, 1) > 0 THEN
    INSERT INTO event (queue, event, data, created_at_ms)
    SELECT q, ev, dat, (extract(epoch FROM clock_timestamp()) * 1000)::bigint
      FROM unnest(v_ev_queue, v_ev_event, v_ev_data)
             WITH ORDINALITY AS t(q, ev, dat, ord)
     ORDER BY ord;
    FOR v_queue IN SELECT DISTINCT q FROM unnest(v_ev_queue) AS q LOOP
      PERFORM pg_notify('bullmq_events', v_queue);
      SELECT value::integer INTO v_max
        FROM meta
       WHERE queue = v_queue AND field = 'opts.maxLenEvents';
      IF v_max IS NULL THEN
        v_max := 10000;
      END IF;
      IF v_max > 0
         AND pg_try_advisory_xact_lock(hashtext('bullmq:evtrim:' || v_queue))
      THEN
        DELETE FROM event
         WHERE queue = v_queue
           AND id <= (SELECT max(id) FROM event WHERE queue = v_queue)
                     - v_max;
      END IF;
    END LOOP;
    FOR v_queue IN SELECT DISTINCT q FROM unnest(v_notify_jobs) AS q LOOP
      PERFORM pg_notify('bullmq_jobs', v_queue);
    END LOOP;
  END IF;
  IF array_length(v_parents_q, 1) > 0 THEN
    v_now := (extract(epoch FROM clock_timestamp()) * 1000)::bigint;
    FOR v_pq, v_pid IN
      SELECT DISTINCT pq, pid
        FROM unnest(v_parents_q, v_parents_id) AS t(pq, pid)
       WHERE NOT EXISTS (
         SELECT 1
           FROM unnest(v_failed_parents_q, v_failed_parents_id) AS f(pq, pid)
          WHERE f.pq = t.pq AND f.pid = t.pid
       )
    LOOP
      SELECT pending_deps INTO v_remaining
        FROM job WHERE queue = v_pq AND id = v_pid;
      IF COALESCE(v_remaining, 0) = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, v_now);
      END IF;
    END LOOP;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.add_job(p_queue text, p_id text, p_name text, p_data jsonb, p_opts jsonb, p_priority integer, p_delay bigint, p_timestamp bigint, p_max_attempts integer, p_parent_queue text, p_parent_id text, p_parent_key text, p_dedup_id text, p_scheduler_id text, p_lifo boolean) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM lock_producer_queues(jsonb_build_array(jsonb_build_object(
    'queue', p_queue, 'parentQueue', p_parent_queue)));
  RETURN add_job_unlocked(
    p_queue, p_id, p_name, p_data, p_opts, p_priority, p_delay, p_timestamp,
    p_max_attempts, p_parent_queue, p_parent_id, p_parent_key, p_dedup_id,
    p_scheduler_id, p_lifo);
END;
$$;
CREATE FUNCTION bullmq.add_job_scheduler(p_queue text, p_scheduler_id text, p_next_millis bigint, p_template_data jsonb, p_template_opts jsonb, p_opts jsonb, p_delayed_opts jsonb, p_now bigint, p_producer_id text) RETURNS TABLE(job_id text, delay bigint)
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_name    text    := p_opts ->> 'name';
  v_tz      text    := p_opts ->> 'tz';
  v_pattern text    := p_opts ->> 'pattern';
  v_every   bigint  := (p_opts ->> 'every')::bigint;
  v_offset  bigint  := COALESCE((p_opts ->> 'offset')::bigint,
                                (p_delayed_opts #>> '{repeat,offset}')::bigint, 0);
  v_offset_provided boolean := (p_opts ->> 'offset') IS NOT NULL
                            OR (p_delayed_opts #>> '{repeat,offset}') IS NOT NULL;
  v_start   bigint  := (p_opts ->> 'startDate')::bigint;
  v_end     bigint  := (p_opts ->> 'endDate')::bigint;
  v_limit   integer := (p_opts ->> 'limit')::integer;
  v_prev    bigint;
  v_millis  bigint;
  v_prev_every bigint;
  v_existing_offset bigint;
  v_ic      integer;
  v_next    bigint  := p_next_millis;
  v_updated_every boolean := false;
  v_removed boolean := false;
  v_collision boolean := false;
  v_new_offset bigint := v_offset;
  v_em      bigint[];
  v_jobid   text;
  v_delay   bigint;
  v_state   job_state;
  v_seq     bigint;
BEGIN
  SELECT next_run_ms, every_ms, iteration_count, offset_ms
    INTO v_prev, v_prev_every, v_ic, v_existing_offset
    FROM scheduler WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  v_millis := v_prev;
  IF v_every IS NOT NULL THEN
    IF v_prev IS NOT NULL AND v_prev_every IS DISTINCT FROM v_every THEN
      v_millis := NULL;
      v_updated_every := true;
    END IF;
    v_em := scheduler_every_next_millis(v_millis, v_every, p_now, v_offset, v_start);
    v_next := v_em[1];
    v_new_offset := v_em[2];
    IF NOT v_offset_provided AND v_existing_offset IS NOT NULL THEN
      v_new_offset := v_existing_offset;
    END IF;
  END IF;
  IF v_prev IS NOT NULL THEN
    DELETE FROM job
     WHERE queue = p_queue
       AND id = 'repeat:' || p_scheduler_id || ':' || v_prev
       AND state IN ('delayed', 'waiting');
    IF FOUND THEN
      v_removed := true;
    END IF;
  END IF;
  IF v_removed AND v_every IS NOT NULL AND NOT v_updated_every THEN
    v_next := v_prev;
  END IF;
  v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
  IF EXISTS (SELECT 1 FROM job WHERE queue = p_queue AND id = v_jobid) THEN
    IF v_every IS NOT NULL THEN
      v_next := v_next + v_every;
      v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
      IF EXISTS (SELECT 1 FROM job WHERE queue = p_queue AND id = v_jobid) THEN
        RAISE EXCEPTION 'scheduler job slots busy'
          USING ERRCODE = 'BM001', DETAIL = '-11';
      END IF;
    ELSIF NOT v_removed THEN
      RAISE EXCEPTION 'scheduler job id collision'
        USING ERRCODE = 'BM001', DETAIL = '-10';
    ELSE
      v_collision := true;
    END IF;
  END IF;
  v_delay := GREATEST(v_next - p_now, 0);
  INSERT INTO scheduler (
    queue, scheduler_id, name, next_run_ms, pattern, every_ms, tz,
    start_date_ms, end_date_ms, limit_count, iteration_count, offset_ms,
    template_data, template_opts, producer_id
  ) VALUES (
    p_queue, p_scheduler_id, v_name, v_next, v_pattern, v_every, v_tz,
    v_start, v_end, v_limit, COALESCE(v_ic, 1), v_new_offset,
    p_template_data, p_template_opts, p_producer_id
  )
  ON CONFLICT (queue, scheduler_id) DO UPDATE SET
    name = EXCLUDED.name,
    next_run_ms = EXCLUDED.next_run_ms,
    pattern = EXCLUDED.pattern,
    every_ms = EXCLUDED.every_ms,
    tz = EXCLUDED.tz,
    start_date_ms = EXCLUDED.start_date_ms,
    end_date_ms = EXCLUDED.end_date_ms,
    limit_count = EXCLUDED.limit_count,
    offset_ms = EXCLUDED.offset_ms,
    template_data = EXCLUDED.template_data,
    template_opts = EXCLUDED.template_opts,
    producer_id = EXCLUDED.producer_id;
  v_seq := nextval('job_seq');
  IF v_delay > 0 THEN
    v_state := 'delayed';
  ELSE
    v_state := 'waiting';
  END IF;
  INSERT INTO job (
    queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts,
    added_at_ms, process_at_ms, scheduler_id
  ) VALUES (
    p_queue, v_jobid, v_seq, v_name, v_state,
    COALESCE(p_template_data, '{}'::jsonb),
    COALESCE(p_delayed_opts, '{}'::jsonb)
      || jsonb_build_object('delay', v_delay, 'jobId', v_jobid),
    COALESCE((p_delayed_opts ->> 'priority')::integer, 0), v_delay,
    COALESCE((p_delayed_opts ->> 'attempts')::integer, 1),
    COALESCE((p_delayed_opts ->> 'timestamp')::bigint, p_now),
    CASE WHEN v_delay > 0 THEN v_next ELSE NULL END, p_scheduler_id
  )
  ON CONFLICT (queue, id) DO UPDATE SET
    seq = EXCLUDED.seq,
    name = EXCLUDED.name,
    state = EXCLUDED.state,
    data = EXCLUDED.data,
    opts = EXCLUDED.opts,
    priority = EXCLUDED.priority,
    delay_ms = EXCLUDED.delay_ms,
    max_attempts = EXCLUDED.max_attempts,
    attempts_made = 0,
    attempts_started = 0,
    added_at_ms = EXCLUDED.added_at_ms,
    process_at_ms = EXCLUDED.process_at_ms,
    processed_at_ms = NULL,
    finished_at_ms = NULL,
    return_value = NULL,
    failed_reason = NULL,
    stacktrace = NULL,
    lock_token = NULL,
    locked_until_ms = NULL,
    stalled_count = 0,
    processed_by = NULL,
    scheduler_id = EXCLUDED.scheduler_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  job_id := v_jobid;
  delay := v_delay;
  RETURN NEXT;
END;
$$;
CREATE FUNCTION bullmq.add_job_unlocked(p_queue text, p_id text, p_name text, p_data jsonb, p_opts jsonb, p_priority integer, p_delay bigint, p_timestamp bigint, p_max_attempts integer, p_parent_queue text, p_parent_id text, p_parent_key text, p_dedup_id text, p_scheduler_id text, p_lifo boolean) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id    text := p_id;
  v_seq   bigint;
  v_state job_state;
  v_process_at bigint;
  v_inserted boolean;
  v_dedup    jsonb;
  v_existing text;
BEGIN
  IF p_dedup_id IS NOT NULL AND p_dedup_id <> '' THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:dedup:' || p_queue || ':' || p_dedup_id));
  END IF;
  IF v_id IS NULL OR v_id = '' THEN
    v_id := next_job_id(p_queue);
  END IF;
  IF p_dedup_id IS NOT NULL AND p_dedup_id <> '' THEN
    v_dedup := COALESCE(p_opts->'deduplication', p_opts->'debounce',
                        jsonb_build_object('id', p_dedup_id));
    v_existing := deduplicate_job(p_queue, v_dedup, v_id, p_timestamp,
      p_name, COALESCE(p_data, '{}'::jsonb), COALESCE(p_opts, '{}'::jsonb));
    IF v_existing IS NOT NULL THEN
      RETURN v_existing;
    END IF;
  END IF;
  IF p_parent_id IS NOT NULL AND p_parent_queue IS NOT NULL THEN
    IF NOT EXISTS (
      SELECT 1 FROM job WHERE queue = p_parent_queue AND id = p_parent_id
    ) THEN
      RAISE EXCEPTION 'bullmq: missing parent %', p_parent_key
        USING ERRCODE = 'BM001', DETAIL = '-5';
    END IF;
  END IF;
  v_seq := nextval('job_seq');
  IF p_lifo THEN
    v_seq := -v_seq;
  END IF;
  IF p_delay > 0 THEN
    v_state := 'delayed';
    v_process_at := p_timestamp + p_delay;
  ELSE
    v_state := 'waiting';
    v_process_at := NULL;
  END IF;
  INSERT INTO job (
    queue, id, seq, name, state,
    data, opts, priority, delay_ms, max_attempts,
    added_at_ms, process_at_ms,
    dedup_id, scheduler_id,
    parent_queue, parent_id, parent_key
  ) VALUES (
    p_queue, v_id, v_seq, p_name, v_state,
    COALESCE(p_data, '{}'::jsonb), COALESCE(p_opts, '{}'::jsonb),
    COALESCE(p_priority, 0), COALESCE(p_delay, 0), COALESCE(p_max_attempts, 1),
    p_timestamp, v_process_at,
    p_dedup_id, p_scheduler_id,
    p_parent_queue, p_parent_id, p_parent_key
  )
  ON CONFLICT (queue, id) DO NOTHING;
  GET DIAGNOSTICS v_inserted = ROW_COUNT;
  IF v_inserted AND p_parent_id IS NOT NULL AND p_parent_queue IS NOT NULL THEN
    INSERT INTO job_dependency (
      parent_queue, parent_id, child_queue, child_id, child_key, status
    ) VALUES (
      p_parent_queue, p_parent_id, p_queue, v_id,
      p_queue || ':' || v_id, 'pending'
    )
    ON CONFLICT (parent_queue, parent_id, child_key) DO NOTHING;
    UPDATE job
       SET pending_deps = pending_deps + 1
     WHERE queue = p_parent_queue AND id = p_parent_id;
  END IF;
  IF NOT v_inserted THEN
    IF handle_duplicated_job(p_queue, v_id, p_parent_queue,
         p_parent_id, p_parent_key, p_timestamp) = -7 THEN
      RAISE EXCEPTION 'bullmq: parent cannot be replaced'
        USING ERRCODE = 'BM001', DETAIL = '-7';
    END IF;
  END IF;
  IF v_inserted THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
    PERFORM publish_event(p_queue, 'added',
      jsonb_build_object('jobId', v_id, 'name', p_name));
    IF v_state = 'delayed' THEN
      PERFORM publish_event(p_queue, 'delayed',
        jsonb_build_object('jobId', v_id, 'delay', v_process_at));
    ELSE
      PERFORM publish_event(p_queue, 'waiting',
        jsonb_build_object('jobId', v_id));
    END IF;
  END IF;
  RETURN v_id;
END;
$$;
CREATE FUNCTION bullmq.add_jobs_bulk(p_queue text, p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM lock_producer_queues(jsonb_build_array(
    jsonb_build_object('queue', p_queue)));
  RETURN QUERY SELECT * FROM add_jobs_bulk_unlocked(p_queue, p_entries);
END;
$$;
CREATE FUNCTION bullmq.add_jobs_bulk_unlocked(p_queue text, p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_seq_name text := job_id_seq_name(p_queue);
BEGIN
  IF to_regclass(v_seq_name) IS NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:jidseq:' || p_queue));
    EXECUTE format('CREATE SEQUENCE IF NOT EXISTS %I', v_seq_name);
  END IF;
  DROP TABLE IF EXISTS pg_temp._bulk_inserted;
  DROP TABLE IF EXISTS pg_temp._bulk_result;
  CREATE TEMP TABLE _bulk_result ON COMMIT DROP AS
  WITH elems AS (
    SELECT value AS j, ord
      FROM jsonb_array_elements(p_entries) WITH ORDINALITY AS e(value, ord)
  ),
  prepared AS (
    SELECT
      ord,
      COALESCE(NULLIF(j->>'id', ''), nextval(v_seq_name::regclass)::text) AS id,
      j->>'name'                                        AS name,
      COALESCE((j->>'data')::jsonb, '{}'::jsonb)        AS data,
      COALESCE(j->'opts', '{}'::jsonb)                  AS opts,
      COALESCE((j->>'priority')::integer, 0)            AS priority,
      COALESCE((j->>'delay')::bigint, 0)                AS delay,
      COALESCE((j->>'timestamp')::bigint, 0)            AS ts,
      COALESCE((j->>'attempts')::integer, 1)            AS attempts,
      j->>'schedulerId'                                 AS scheduler_id,
      COALESCE((j->>'lifo')::boolean, false)            AS lifo
      FROM elems
  ),
  reserved AS (
    SELECT ord, nextval('job_seq') AS s FROM prepared
  ),
  rr AS (SELECT s, row_number() OVER (ORDER BY s) AS rn FROM reserved),
  rp AS (SELECT prepared.*, row_number() OVER (ORDER BY ord) AS rn FROM prepared),
  final AS (
    SELECT rp.ord, rp.id, rp.name, rp.data, rp.opts, rp.priority, rp.delay,
           rp.ts, rp.attempts, rp.scheduler_id,
           CASE WHEN rp.lifo THEN -rr.s ELSE rr.s END AS seq,
           CASE WHEN rp.delay > 0 THEN 'delayed'::job_state
                ELSE 'waiting'::job_state END   AS state,
           CASE WHEN rp.delay > 0 THEN rp.ts + rp.delay ELSE NULL END AS process_at
      FROM rp JOIN rr ON rp.rn = rr.rn
  )
  SELECT * FROM final ORDER BY ord;
  CREATE TEMP TABLE _bulk_inserted ON COMMIT DROP AS
  WITH ins AS (
    INSERT INTO job (
      queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts,
      added_at_ms, process_at_ms, scheduler_id, pending_deps
    )
    SELECT p_queue, id, seq, name, state, data, opts, priority, delay, attempts,
           ts, process_at, scheduler_id, 0
      FROM _bulk_result
    ON CONFLICT (queue, id) DO NOTHING
    RETURNING id, seq, name, state, process_at_ms
  )
  SELECT * FROM ins;
  INSERT INTO event (queue, event, data, created_at_ms)
  WITH inserted AS (
    SELECT i.id, i.name, i.state, i.process_at_ms, MIN(r.ord) AS ord
      FROM _bulk_inserted i
      JOIN _bulk_result r USING (id)
     GROUP BY i.id, i.name, i.state, i.process_at_ms
  )
  SELECT p_queue, ev, dat, (extract(epoch FROM clock_timestamp()) * 1000)::bigint
    FROM (
      SELECT ord * 2       AS o, 'added' AS ev,
             jsonb_build_object('jobId', id, 'name', name) AS dat
        FROM inserted
      UNION ALL
      SELECT ord * 2 + 1,
             CASE WHEN state = 'waiting' THEN 'waiting' ELSE 'delayed' END,
             CASE WHEN state = 'waiting'
                  THEN jsonb_build_object('jobId', id)
                  ELSE jsonb_build_object('jobId', id, 'delay', process_at_ms) END
        FROM inserted
    ) q
   ORDER BY o;
  IF EXISTS (SELECT 1 FROM _bulk_inserted) THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN QUERY SELECT id FROM _bulk_result ORDER BY ord;
END;
$$;
CREATE FUNCTION bullmq.apply_retention(p_queue text, p_id text, p_state bullmq.job_state, p_now bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq        text;
  v_pid       text;
  v_remaining integer;
BEGIN
  IF p_remove_all THEN
    SELECT parent_queue, parent_id INTO v_pq, v_pid
      FROM job WHERE queue = p_queue AND id = p_id;
    IF v_pq IS NOT NULL AND v_pid IS NOT NULL THEN
      DELETE FROM job_dependency
       WHERE parent_queue = v_pq AND parent_id = v_pid
         AND child_key = p_queue || ':' || p_id
         AND status = 'pending';
      IF FOUND THEN
        UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
         WHERE queue = v_pq AND id = v_pid
        RETURNING pending_deps INTO v_remaining;
        IF v_remaining = 0 THEN
          PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
        END IF;
      END IF;
    END IF;
    DELETE FROM job WHERE queue = p_queue AND id = p_id;
    RETURN;
  END IF;
  IF p_keep_age IS NOT NULL AND p_keep_age >= 0 THEN
    DELETE FROM job
     WHERE queue = p_queue
       AND state = p_state
       AND finished_at_ms <= p_now - p_keep_age * 1000;
  END IF;
  IF p_keep_count IS NOT NULL AND p_keep_count >= 0 THEN
    DELETE FROM job
     WHERE queue = p_queue
       AND state = p_state
       AND id NOT IN (
         SELECT id FROM job
          WHERE queue = p_queue AND state = p_state
          ORDER BY finished_at_ms DESC, seq DESC
          LIMIT p_keep_count
       );
  END IF;
END;
$$;
CREATE FUNCTION bullmq.change_delay(p_queue text, p_id text, p_delay bigint, p_now bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
BEGIN
  SELECT state INTO v_state FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state <> 'delayed' THEN
    RETURN -3;
  END IF;
  UPDATE job
     SET delay_ms = p_delay,
         process_at_ms = p_now + p_delay
   WHERE queue = p_queue AND id = p_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.change_priority(p_queue text, p_id text, p_priority integer, p_lifo boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
BEGIN
  SELECT state INTO v_state FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state = 'waiting' THEN
    UPDATE job
       SET priority = p_priority,
           seq = CASE WHEN p_lifo
                      THEN -nextval('job_seq')
                      ELSE nextval('job_seq') END
     WHERE queue = p_queue AND id = p_id;
  ELSE
    UPDATE job
       SET priority = p_priority
     WHERE queue = p_queue AND id = p_id;
  END IF;
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.clean(p_queue text, p_type text, p_ts bigint, p_limit integer) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_where             text;
  v_scheduler_filter  text := 'AND scheduler_id IS NULL';
  v_ids               text[];
  v_pq                text[];
  v_pid               text[];
  i                   integer;
BEGIN
  IF p_type IN ('completed', 'failed') THEN
    v_where := format('state = %L AND finished_at_ms <= %s', p_type, p_ts);
    v_scheduler_filter := '';
  ELSIF p_type = 'delayed' THEN
    v_where := format('state = ''delayed'' AND added_at_ms <= %s', p_ts);
  ELSIF p_type = 'prioritized' THEN
    v_where := format('state = ''waiting'' AND priority > 0 AND added_at_ms <= %s', p_ts);
  ELSIF p_type IN ('wait', 'waiting', 'paused') THEN
    v_where := format('state = ''waiting'' AND priority = 0 AND added_at_ms <= %s', p_ts);
  ELSIF p_type = 'active' THEN
    v_where := format('state = ''active'' AND added_at_ms <= %s', p_ts);
  ELSE
    RETURN;
  END IF;
  EXECUTE format(
    'SELECT array_agg(id) FROM (SELECT id FROM job '
    || 'WHERE queue = %L AND %s %s ORDER BY seq %s) s',
    p_queue, v_where, v_scheduler_filter,
    CASE WHEN p_limit > 0 THEN 'LIMIT ' || p_limit ELSE '' END
  ) INTO v_ids;
  IF v_ids IS NULL THEN
    RETURN;
  END IF;
  SELECT array_agg(pq), array_agg(pid) INTO v_pq, v_pid FROM (
    SELECT DISTINCT parent_queue AS pq, parent_id AS pid
      FROM job
     WHERE queue = p_queue AND id = ANY(v_ids)
       AND parent_queue IS NOT NULL AND parent_id IS NOT NULL
  ) s;
  DELETE FROM job_dependency
   WHERE child_queue = p_queue AND child_id = ANY(v_ids);
  DELETE FROM job WHERE queue = p_queue AND id = ANY(v_ids);
  IF v_pq IS NOT NULL THEN
    FOR i IN 1 .. array_length(v_pq, 1) LOOP
      UPDATE job p SET pending_deps = (
        SELECT count(*) FROM job_dependency d
         WHERE d.parent_queue = v_pq[i] AND d.parent_id = v_pid[i]
           AND d.status = 'pending'
      ) WHERE p.queue = v_pq[i] AND p.id = v_pid[i];
      PERFORM 1 FROM job p
       WHERE p.queue = v_pq[i] AND p.id = v_pid[i]
         AND p.state = 'waiting-children' AND p.pending_deps = 0;
      IF FOUND THEN
        IF v_pq[i] = p_queue THEN
          DELETE FROM job WHERE queue = v_pq[i] AND id = v_pid[i];
        ELSE
          UPDATE job
             SET state = 'waiting', seq = nextval('job_seq')
           WHERE queue = v_pq[i] AND id = v_pid[i];
          PERFORM pg_notify('bullmq_jobs', v_pq[i]);
          PERFORM publish_event(v_pq[i], 'waiting',
            jsonb_build_object('jobId', v_pid[i], 'prev', 'waiting-children'));
        END IF;
      END IF;
    END LOOP;
  END IF;
  PERFORM publish_event(p_queue, 'cleaned',
    jsonb_build_object('count', array_length(v_ids, 1)::text));
  RETURN QUERY SELECT unnest(v_ids);
END;
$$;
CREATE FUNCTION bullmq.collect_metrics(p_queue text, p_kind text, p_max integer, p_ts bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_count      bigint;
  v_prev_ts    bigint;
  v_prev_count bigint;
  v_data       bigint[];
  v_n          bigint;
  v_delta      bigint;
BEGIN
  INSERT INTO metrics (queue, kind, count, prev_ts, prev_count, data)
    VALUES (p_queue, p_kind, 1, NULL, 0, '{}')
  ON CONFLICT (queue, kind) DO UPDATE SET count = metrics.count + 1
  RETURNING count - 1, prev_ts, prev_count, data
    INTO v_count, v_prev_ts, v_prev_count, v_data;
  IF v_prev_ts IS NULL THEN
    UPDATE metrics SET prev_ts = p_ts, prev_count = 0
     WHERE queue = p_queue AND kind = p_kind;
    RETURN;
  END IF;
  v_n := LEAST(p_ts / 60000 - v_prev_ts / 60000, p_max);
  IF v_n > 0 THEN
    v_delta := v_count - v_prev_count;
    IF v_n > 1 THEN
      v_data := array_fill(0::bigint, ARRAY[(v_n - 1)::int])
                || ARRAY[v_delta]
                || v_data;
    ELSE
      v_data := ARRAY[v_delta] || v_data;
    END IF;
    v_data := v_data[1 : p_max];
    UPDATE metrics
       SET data = v_data, prev_count = v_count, prev_ts = p_ts
     WHERE queue = p_queue AND kind = p_kind;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.dedup_finalize(p_queue text, p_dedup_id text, p_job_id text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_cur text;
  v_exp bigint;
BEGIN
  IF p_dedup_id IS NULL OR p_dedup_id = '' THEN
    RETURN;
  END IF;
  SELECT job_id, expire_at_ms INTO v_cur, v_exp
    FROM dedup WHERE queue = p_queue AND dedup_id = p_dedup_id;
  IF NOT FOUND THEN
    RETURN;
  END IF;
  IF v_exp IS NULL THEN
    IF v_cur = p_job_id THEN
      DELETE FROM dedup WHERE queue = p_queue AND dedup_id = p_dedup_id;
    END IF;
  ELSIF v_exp <= p_now THEN
    DELETE FROM dedup WHERE queue = p_queue AND dedup_id = p_dedup_id;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.dedup_on_removal(p_queue text, p_job_id text, p_dedup_id text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  IF p_dedup_id IS NULL OR p_dedup_id = '' THEN
    RETURN;
  END IF;
  DELETE FROM dedup
   WHERE queue = p_queue AND dedup_id = p_dedup_id AND job_id = p_job_id;
END;
$$;
CREATE FUNCTION bullmq.dedup_store_next(p_queue text, p_dedup_id text, p_winner text, p_job_id text, p_keeplast boolean, p_name text, p_data jsonb, p_opts jsonb) RETURNS boolean
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  IF NOT p_keeplast OR p_winner IS NULL THEN
    RETURN false;
  END IF;
  IF NOT EXISTS (
    SELECT 1 FROM job
     WHERE queue = p_queue AND id = p_winner AND state = 'active'
  ) THEN
    RETURN false;
  END IF;
  INSERT INTO dedup_next (queue, dedup_id, payload)
    VALUES (p_queue, p_dedup_id, jsonb_build_object(
      'name', p_name, 'data', p_data, 'opts', p_opts, 'jobId', p_job_id))
  ON CONFLICT (queue, dedup_id) DO UPDATE SET payload = EXCLUDED.payload;
  UPDATE dedup SET expire_at_ms = NULL
   WHERE queue = p_queue AND dedup_id = p_dedup_id;
  RETURN true;
END;
$$;
CREATE FUNCTION bullmq.deduplicate_job(p_queue text, p_dedup jsonb, p_job_id text, p_now bigint, p_name text, p_data jsonb, p_opts jsonb) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id       text    := p_dedup->>'id';
  v_ttl      bigint  := NULLIF(p_dedup->>'ttl', '')::bigint;
  v_extend   boolean := COALESCE((p_dedup->>'extend')::boolean, false);
  v_replace  boolean := COALESCE((p_dedup->>'replace')::boolean, false);
  v_keeplast boolean := COALESCE((p_dedup->>'keepLastIfActive')::boolean, false);
  v_delay    bigint;
  v_cur      text;
  v_exp      bigint;
  v_state    job_state;
BEGIN
  IF v_id IS NULL OR v_id = '' THEN
    RETURN NULL;
  END IF;
  SELECT job_id, expire_at_ms INTO v_cur, v_exp
    FROM dedup WHERE queue = p_queue AND dedup_id = v_id
    FOR UPDATE;
  IF v_cur IS NULL OR (v_exp IS NOT NULL AND v_exp <= p_now) THEN
    v_cur := NULL;
  ELSIF v_exp IS NULL AND NOT EXISTS (
    SELECT 1 FROM job WHERE queue = p_queue AND id = v_cur
  ) THEN
    DELETE FROM dedup WHERE queue = p_queue AND dedup_id = v_id;
    DELETE FROM dedup_next WHERE queue = p_queue AND dedup_id = v_id;
    v_cur := NULL;
  END IF;
  IF v_replace THEN
    IF v_cur IS NOT NULL THEN
      SELECT state INTO v_state
        FROM job WHERE queue = p_queue AND id = v_cur;
      IF v_state = 'delayed' THEN
        DELETE FROM job WHERE queue = p_queue AND id = v_cur;
        PERFORM publish_event(p_queue, 'removed',
          jsonb_build_object('jobId', v_cur, 'prev', 'delayed'));
        PERFORM publish_event(p_queue, 'deduplicated',
          jsonb_build_object('jobId', p_job_id, 'deduplicationId', v_id,
            'deduplicatedJobId', v_cur));
        DELETE FROM dedup_next WHERE queue = p_queue AND dedup_id = v_id;
        IF v_keeplast THEN
          UPDATE dedup SET job_id = p_job_id, expire_at_ms = NULL
           WHERE queue = p_queue AND dedup_id = v_id;
        ELSIF NOT v_extend AND COALESCE(v_ttl, 0) > 0 THEN
          UPDATE dedup SET job_id = p_job_id
           WHERE queue = p_queue AND dedup_id = v_id;
        ELSE
          UPDATE dedup
             SET job_id = p_job_id,
                 expire_at_ms = CASE WHEN COALESCE(v_ttl, 0) > 0
                                     THEN p_now + v_ttl ELSE NULL END
           WHERE queue = p_queue AND dedup_id = v_id;
        END IF;
        RETURN NULL;
      ELSE
        PERFORM dedup_store_next(p_queue, v_id, v_cur, p_job_id,
          v_keeplast, p_name, p_data, p_opts);
        RETURN v_cur;
      END IF;
    ELSE
      INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
        VALUES (p_queue, v_id, p_job_id,
          CASE WHEN NOT v_keeplast AND COALESCE(v_ttl, 0) > 0
               THEN p_now + v_ttl ELSE NULL END)
      ON CONFLICT (queue, dedup_id) DO UPDATE
        SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
      RETURN NULL;
    END IF;
  END IF;
  IF v_cur IS NOT NULL AND COALESCE((p_dedup->>'reschedule')::boolean, false) THEN
    v_delay := COALESCE((p_opts->>'delay')::bigint, 0);
    UPDATE job SET delay_ms = v_delay,
                   process_at_ms = p_now + GREATEST(v_delay, 0)
     WHERE queue = p_queue AND id = v_cur AND state = 'delayed';
    IF FOUND THEN
      PERFORM publish_event(p_queue, 'delayed',
        jsonb_build_object('jobId', v_cur, 'delay', p_now + GREATEST(v_delay, 0)));
      PERFORM pg_notify('bullmq_jobs', p_queue);
    END IF;
  END IF;
  IF COALESCE(v_ttl, 0) > 0 AND v_extend THEN
    IF v_cur IS NOT NULL THEN
      IF NOT dedup_store_next(p_queue, v_id, v_cur, p_job_id,
               v_keeplast, p_name, p_data, p_opts) THEN
        UPDATE dedup
           SET expire_at_ms = CASE WHEN v_keeplast THEN NULL ELSE p_now + v_ttl END
         WHERE queue = p_queue AND dedup_id = v_id;
      END IF;
      PERFORM publish_event(p_queue, 'deduplicated',
        jsonb_build_object('jobId', v_cur, 'deduplicationId', v_id,
          'deduplicatedJobId', p_job_id));
      RETURN v_cur;
    END IF;
    INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
      VALUES (p_queue, v_id, p_job_id,
        CASE WHEN v_keeplast THEN NULL ELSE p_now + v_ttl END)
    ON CONFLICT (queue, dedup_id) DO UPDATE
      SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
    RETURN NULL;
  END IF;
  IF v_cur IS NOT NULL THEN
    PERFORM dedup_store_next(p_queue, v_id, v_cur, p_job_id,
      v_keeplast, p_name, p_data, p_opts);
    PERFORM publish_event(p_queue, 'deduplicated',
      jsonb_build_object('jobId', v_cur, 'deduplicationId', v_id,
        'deduplicatedJobId', p_job_id));
    RETURN v_cur;
  END IF;
  INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
    VALUES (p_queue, v_id, p_job_id,
      CASE WHEN NOT v_keeplast AND COALESCE(v_ttl, 0) > 0
           THEN p_now + v_ttl ELSE NULL END)
  ON CONFLICT (queue, dedup_id) DO UPDATE
    SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
  RETURN NULL;
END;
$$;
CREATE FUNCTION bullmq.drain(p_queue text, p_delayed boolean) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq  text[];
  v_pid text[];
  i     integer;
BEGIN
  SELECT array_agg(parent_queue), array_agg(parent_id)
    INTO v_pq, v_pid
  FROM (
    SELECT DISTINCT parent_queue, parent_id
      FROM job
     WHERE queue = p_queue
       AND parent_id IS NOT NULL
       AND scheduler_id IS NULL
       AND (state = 'waiting' OR (p_delayed AND state = 'delayed'))
  ) s;
  DELETE FROM job_dependency d
   USING job j
   WHERE j.queue = p_queue
     AND (j.state = 'waiting' OR (p_delayed AND j.state = 'delayed'))
     AND j.parent_id IS NOT NULL
     AND j.scheduler_id IS NULL
     AND d.parent_queue = j.parent_queue
     AND d.parent_id = j.parent_id
     AND d.child_queue = j.queue
     AND d.child_id = j.id;
  DELETE FROM job
   WHERE queue = p_queue
     AND scheduler_id IS NULL
     AND (state = 'waiting' OR (p_delayed AND state = 'delayed'));
  IF v_pq IS NOT NULL THEN
    FOR i IN 1 .. array_length(v_pq, 1) LOOP
      UPDATE job p
         SET pending_deps = (
           SELECT count(*) FROM job_dependency d
            WHERE d.parent_queue = v_pq[i]
              AND d.parent_id = v_pid[i]
              AND d.status = 'pending'
         )
       WHERE p.queue = v_pq[i] AND p.id = v_pid[i];
      PERFORM 1 FROM job p
       WHERE p.queue = v_pq[i] AND p.id = v_pid[i]
         AND p.state = 'waiting-children'
         AND p.pending_deps = 0;
      IF FOUND THEN
        IF v_pq[i] = p_queue THEN
          DELETE FROM job WHERE queue = v_pq[i] AND id = v_pid[i];
        ELSE
          UPDATE job
             SET state = 'waiting', seq = nextval('job_seq')
           WHERE queue = v_pq[i] AND id = v_pid[i];
          PERFORM pg_notify('bullmq_jobs', v_pq[i]);
          PERFORM publish_event(v_pq[i], 'waiting',
            jsonb_build_object('jobId', v_pid[i], 'prev', 'waiting-children'));
        END IF;
      END IF;
    END LOOP;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.extend_lock(p_queue text, p_id text, p_token text, p_lock_ms bigint, p_now bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_updated integer;
BEGIN
  UPDATE job
     SET locked_until_ms = p_now + p_lock_ms
   WHERE queue = p_queue
     AND id = p_id
     AND state = 'active'
     AND lock_token = p_token;
  GET DIAGNOSTICS v_updated = ROW_COUNT;
  RETURN v_updated;
END;
$$;
CREATE FUNCTION bullmq.get_range(p_queue text, p_type text, p_start integer, p_end integer, p_asc boolean) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_where  text;
  v_order  text;
  v_dir    text := CASE WHEN p_asc THEN 'ASC' ELSE 'DESC' END;
  v_offset integer := GREATEST(COALESCE(p_start, 0), 0);
  v_limit  text;
  v_list   boolean := false;
BEGIN
  IF p_type IN ('wait', 'waiting') THEN
    v_where := 'state = ''waiting'' AND priority = 0'; v_order := 'seq'; v_list := true;
  ELSIF p_type = 'prioritized' THEN
    v_where := 'state = ''waiting'' AND priority > 0'; v_order := 'priority, seq';
  ELSIF p_type = 'active' THEN
    v_where := 'state = ''active'''; v_order := 'seq'; v_list := true;
  ELSIF p_type = 'delayed' THEN
    v_where := 'state = ''delayed'''; v_order := 'process_at_ms';
  ELSIF p_type IN ('completed', 'failed') THEN
    v_where := format('state = %L', p_type); v_order := 'finished_at_ms';
  ELSIF p_type = 'waiting-children' THEN
    v_where := 'state = ''waiting-children'''; v_order := 'seq'; v_dir := 'ASC';
  ELSE
    RETURN; -- paused/repeat/unknown
  END IF;
  IF p_end IS NULL OR p_end < 0 THEN
    v_limit := 'ALL';
  ELSE
    IF (p_end - v_offset + 1) <= 0 THEN
      RETURN;
    END IF;
    v_limit := (p_end - v_offset + 1)::text;
  END IF;
  IF v_list THEN
    RETURN QUERY EXECUTE format(
      'SELECT id FROM (SELECT id, seq FROM job WHERE queue = %L AND %s ORDER BY seq %s OFFSET %s LIMIT %s) page ORDER BY seq DESC',
      p_queue, v_where, v_dir, v_offset, v_limit
    );
    RETURN;
  END IF;
  RETURN QUERY EXECUTE format(
    'SELECT id FROM job WHERE queue = %L AND %s ORDER BY %s %s OFFSET %s LIMIT %s',
    p_queue, v_where, v_order, v_dir, v_offset, v_limit
  );
END;
$$;
CREATE FUNCTION bullmq.handle_child_failure(p_queue text, p_id text, p_reason text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq        text;
  v_pid       text;
  v_opts      jsonb;
  v_child_key text;
  v_remaining integer;
BEGIN
  SELECT parent_queue, parent_id, opts INTO v_pq, v_pid, v_opts
    FROM job WHERE queue = p_queue AND id = p_id;
  IF v_pid IS NULL OR v_pq IS NULL THEN
    RETURN;
  END IF;
  v_child_key := p_queue || ':' || p_id;
  PERFORM pg_advisory_xact_lock(
    hashtext('bullmq:parent:' || v_pq || ':' || v_pid));
  IF COALESCE((v_opts->>'failParentOnFailure')::boolean, false) THEN
    UPDATE job_dependency
       SET status = 'failed', value = to_jsonb(p_reason)
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid;
      UPDATE job
         SET deferred_failure = 'child ' || v_child_key || ' failed'
       WHERE queue = v_pq AND id = v_pid;
      PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
    END IF;
  ELSIF COALESCE((v_opts->>'continueParentOnFailure')::boolean, false) THEN
    UPDATE job_dependency
       SET status = 'ignored', value = to_jsonb(p_reason)
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid;
      PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
    END IF;
  ELSIF COALESCE((v_opts->>'ignoreDependencyOnFailure')::boolean, false) THEN
    UPDATE job_dependency
       SET status = 'ignored', value = to_jsonb(p_reason)
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid
      RETURNING pending_deps INTO v_remaining;
      IF v_remaining = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
      END IF;
    END IF;
  ELSIF COALESCE((v_opts->>'removeDependencyOnFailure')::boolean, false) THEN
    DELETE FROM job_dependency
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid
      RETURNING pending_deps INTO v_remaining;
      IF v_remaining = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
      END IF;
    END IF;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.handle_duplicated_job(p_queue text, p_id text, p_parent_queue text, p_parent_id text, p_parent_key text, p_now bigint, p_defer_release boolean DEFAULT false) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_ex_pq     text;
  v_ex_pid    text;
  v_state     job_state;
  v_rv        jsonb;
  v_remaining integer;
  v_added     boolean;
BEGIN
  IF p_parent_id IS NULL OR p_parent_queue IS NULL THEN
    PERFORM publish_event(p_queue, 'duplicated',
      jsonb_build_object('jobId', p_id));
    RETURN 0;
  END IF;
  SELECT parent_queue, parent_id, state, return_value
    INTO v_ex_pq, v_ex_pid, v_state, v_rv
    FROM job WHERE queue = p_queue AND id = p_id;
  IF v_ex_pq IS NOT NULL
     AND (v_ex_pq IS DISTINCT FROM p_parent_queue
          OR v_ex_pid IS DISTINCT FROM p_parent_id)
     AND EXISTS (
       SELECT 1 FROM job WHERE queue = v_ex_pq AND id = v_ex_pid
     ) THEN
    RETURN -7;
  END IF;
  IF v_state = 'completed' THEN
    INSERT INTO job_dependency (
      parent_queue, parent_id, child_queue, child_id, child_key, status, value
    ) VALUES (
      p_parent_queue, p_parent_id, p_queue, p_id,
      p_queue || ':' || p_id, 'processed', v_rv
    )
    ON CONFLICT (parent_queue, parent_id, child_key)
      DO UPDATE SET status = 'processed', value = v_rv;
    IF NOT p_defer_release THEN
      SELECT pending_deps INTO v_remaining
        FROM job WHERE queue = p_parent_queue AND id = p_parent_id;
      IF COALESCE(v_remaining, 0) = 0 THEN
        PERFORM move_parent_to_wait(p_parent_queue, p_parent_id, p_now);
      END IF;
    END IF;
  ELSE
    INSERT INTO job_dependency (
      parent_queue, parent_id, child_queue, child_id, child_key, status
    ) VALUES (
      p_parent_queue, p_parent_id, p_queue, p_id,
      p_queue || ':' || p_id, 'pending'
    )
    ON CONFLICT (parent_queue, parent_id, child_key) DO NOTHING;
    GET DIAGNOSTICS v_added = ROW_COUNT;
    IF v_added THEN
      UPDATE job SET pending_deps = pending_deps + 1
       WHERE queue = p_parent_queue AND id = p_parent_id;
    END IF;
  END IF;
  UPDATE job
     SET parent_queue = p_parent_queue,
         parent_id    = p_parent_id,
         parent_key   = p_parent_key
   WHERE queue = p_queue AND id = p_id;
  PERFORM publish_event(p_queue, 'duplicated',
    jsonb_build_object('jobId', p_id));
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.job_id_seq_name(p_queue text) RETURNS text
    LANGUAGE sql IMMUTABLE
    AS $$
  SELECT 'bullmq_jid_' || md5(p_queue)
$$;
CREATE FUNCTION bullmq.lock_finalization_queues(p_queue text, p_id text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_key integer;
BEGIN
  FOR v_key IN
    SELECT DISTINCT hashtext(q)
      FROM (
        SELECT p_queue AS q
        UNION ALL
        SELECT parent_queue FROM job WHERE queue = p_queue AND id = p_id
      ) AS queues
     WHERE q IS NOT NULL
     ORDER BY 1
  LOOP
    PERFORM pg_advisory_xact_lock_shared(hashtext('bullmq:finalization'), v_key);
  END LOOP;
END;
$$;
CREATE FUNCTION bullmq.lock_producer_queues(p_entries jsonb) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_key integer;
BEGIN
  FOR v_key IN
    SELECT DISTINCT hashtext(q)
      FROM (
        SELECT entry ->> 'queue' AS q
          FROM jsonb_array_elements(p_entries) AS entries(entry)
        UNION ALL
        SELECT entry ->> 'parentQueue'
          FROM jsonb_array_elements(p_entries) AS entries(entry)
      ) AS queues
     WHERE q IS NOT NULL
     ORDER BY 1
  LOOP
    PERFORM pg_advisory_xact_lock_shared(
      hashtext('bullmq:finalization'), v_key);
  END LOOP;
END;
$$;
CREATE FUNCTION bullmq.move_active_to_wait(p_queue text, p_id text, p_token text, p_now bigint) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state    job_state;
  v_lock     text;
  v_until    bigint;
  v_priority integer;
  v_seq      bigint;
  v_expire   bigint;
BEGIN
  SELECT state, lock_token, locked_until_ms, priority
    INTO v_state, v_lock, v_until, v_priority
    FROM job WHERE queue = p_queue AND id = p_id
    FOR UPDATE;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF p_token <> '0' THEN
    IF v_lock IS NULL OR v_until IS NULL OR v_until <= p_now THEN
      RETURN -2;
    ELSIF v_lock <> p_token THEN
      RETURN -6;
    END IF;
  END IF;
  IF v_state = 'active' THEN
    IF v_priority > 0 THEN
      v_seq := -nextval('job_seq');
    ELSE
      v_seq := nextval('job_seq');
    END IF;
    UPDATE job
       SET state = 'waiting',
           seq = v_seq,
           lock_token = NULL,
           locked_until_ms = NULL
     WHERE queue = p_queue AND id = p_id;
    PERFORM pg_notify('bullmq_jobs', p_queue);
    PERFORM publish_event(p_queue, 'waiting',
      jsonb_build_object('jobId', p_id, 'prev', 'active'));
  END IF;
  SELECT expire_at_ms INTO v_expire
    FROM rate_limit WHERE queue = p_queue;
  IF v_expire IS NOT NULL AND v_expire > p_now THEN
    RETURN v_expire - p_now;
  END IF;
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.move_parent_to_wait(p_parent_queue text, p_parent_id text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_delay      bigint;
  v_process_at bigint;
BEGIN
  SELECT delay_ms INTO v_delay
    FROM job
   WHERE queue = p_parent_queue AND id = p_parent_id
     AND state = 'waiting-children';
  IF NOT FOUND THEN
    RETURN;
  END IF;
  IF v_delay > 0 THEN
    v_process_at := p_now + v_delay;
    UPDATE job
       SET state = 'delayed', process_at_ms = v_process_at,
           seq = nextval('job_seq')
     WHERE queue = p_parent_queue AND id = p_parent_id;
    PERFORM pg_notify('bullmq_jobs', p_parent_queue);
    PERFORM publish_event(p_parent_queue, 'delayed',
      jsonb_build_object('jobId', p_parent_id, 'delay', v_process_at));
  ELSE
    UPDATE job
       SET state = 'waiting', seq = nextval('job_seq')
     WHERE queue = p_parent_queue AND id = p_parent_id;
    PERFORM pg_notify('bullmq_jobs', p_parent_queue);
    PERFORM publish_event(p_parent_queue, 'waiting',
      jsonb_build_object('jobId', p_parent_id, 'prev', 'waiting-children'));
  END IF;
END;
$$;
CREATE FUNCTION bullmq.move_stalled_jobs_to_wait(p_queue text, p_max_stalled integer, p_now bigint, p_max_check_time bigint) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_last       bigint;
  r            record;
  v_count      integer;
  v_repeatable boolean;
  v_reclaimed  boolean := false;
BEGIN
  SELECT value::bigint INTO v_last
    FROM meta WHERE queue = p_queue AND field = 'stalled-check';
  IF v_last IS NOT NULL AND p_now < v_last + p_max_check_time THEN
    RETURN;
  END IF;
  INSERT INTO meta (queue, field, value)
    VALUES (p_queue, 'stalled-check', p_now::text)
    ON CONFLICT (queue, field) DO UPDATE SET value = EXCLUDED.value;
  FOR r IN
    SELECT id, scheduler_id, stalled_count
      FROM job
     WHERE queue = p_queue
       AND state = 'active'
       AND stalled_marked
       AND locked_until_ms IS NOT NULL
       AND locked_until_ms < p_now
     FOR UPDATE SKIP LOCKED
  LOOP
    v_count := r.stalled_count + 1;
    v_repeatable := r.scheduler_id IS NOT NULL AND EXISTS (
      SELECT 1 FROM scheduler
       WHERE queue = p_queue AND scheduler_id = r.scheduler_id
    );
    UPDATE job
       SET state = 'waiting',
           lock_token = NULL,
           locked_until_ms = NULL,
           stalled_marked = false,
           stalled_count = v_count,
           seq = nextval('job_seq'),
           deferred_failure = CASE
             WHEN v_count > p_max_stalled AND NOT v_repeatable
               THEN 'job stalled more than allowable limit'
             ELSE deferred_failure
           END
     WHERE queue = p_queue AND id = r.id;
    PERFORM publish_event(p_queue, 'stalled',
      jsonb_build_object('jobId', r.id));
    v_reclaimed := true;
    RETURN NEXT r.id;
  END LOOP;
  UPDATE job SET stalled_marked = false
   WHERE queue = p_queue AND stalled_marked;
  UPDATE job SET stalled_marked = true
   WHERE queue = p_queue AND state = 'active';
  IF v_reclaimed THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN;
END;
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE bullmq.job (
    queue text NOT NULL,
    id text NOT NULL,
    seq bigint NOT NULL,
    name text NOT NULL,
    state bullmq.job_state NOT NULL,
    data jsonb DEFAULT '{}'::jsonb NOT NULL,
    opts jsonb DEFAULT '{}'::jsonb NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    delay_ms bigint DEFAULT 0 NOT NULL,
    max_attempts integer DEFAULT 1 NOT NULL,
    attempts_made integer DEFAULT 0 NOT NULL,
    attempts_started integer DEFAULT 0 NOT NULL,
    progress jsonb,
    return_value jsonb,
    failed_reason text,
    stacktrace jsonb,
    deferred_failure text,
    processed_by text,
    added_at_ms bigint NOT NULL,
    process_at_ms bigint,
    processed_at_ms bigint,
    finished_at_ms bigint,
    lock_token text,
    locked_until_ms bigint,
    stalled_count integer DEFAULT 0 NOT NULL,
    dedup_id text,
    scheduler_id text,
    parent_queue text,
    parent_id text,
    parent_key text,
    pending_deps integer DEFAULT 0 NOT NULL,
    stalled_marked boolean DEFAULT false NOT NULL
);
CREATE FUNCTION bullmq.move_to_active(p_queue text, p_token text, p_lock_ms bigint, p_now bigint, p_name text, p_limiter_max integer, p_limiter_duration bigint) RETURNS SETOF bullmq.job
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id       text;
  v_job      job;
  v_meta_max integer;
  v_max      integer;
  v_duration bigint;
  v_concurrency integer;
BEGIN
  FOR v_id IN
    WITH promoted AS (
      UPDATE job
         SET state = 'waiting', delay_ms = 0
       WHERE queue = p_queue
         AND state = 'delayed'
         AND process_at_ms <= p_now
      RETURNING id
    )
    SELECT id FROM promoted
  LOOP
    PERFORM publish_event(p_queue, 'waiting',
      jsonb_build_object('jobId', v_id, 'prev', 'delayed'));
  END LOOP;
  IF EXISTS (
    SELECT 1 FROM meta
     WHERE queue = p_queue AND field = 'paused' AND value = '1'
  ) THEN
    RETURN;
  END IF;
  SELECT value::integer INTO v_concurrency
    FROM meta WHERE queue = p_queue AND field = 'concurrency';
  IF v_concurrency IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:concurrency:' || p_queue));
    IF (
      SELECT count(*) FROM job
       WHERE queue = p_queue AND state = 'active'
    ) >= v_concurrency THEN
      RETURN;
    END IF;
  END IF;
  SELECT value::integer INTO v_meta_max
    FROM meta WHERE queue = p_queue AND field = 'max';
  v_max := COALESCE(v_meta_max, p_limiter_max);
  IF v_max IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:limiter:' || p_queue));
    IF rate_limit_effective(p_queue, p_limiter_max, p_now) > 0 THEN
      RETURN;
    END IF;
  END IF;
  SELECT id INTO v_id
    FROM job
   WHERE queue = p_queue AND state = 'waiting'
   ORDER BY priority, seq
   FOR UPDATE SKIP LOCKED
   LIMIT 1;
  IF v_id IS NULL THEN
    RETURN;
  END IF;
  IF v_max IS NOT NULL THEN
    SELECT value::bigint INTO v_duration
      FROM meta WHERE queue = p_queue AND field = 'duration';
    v_duration := COALESCE(p_limiter_duration, v_duration);
    IF v_duration IS NOT NULL THEN
      PERFORM rate_limit_consume(p_queue, v_duration, p_now);
    END IF;
  END IF;
  UPDATE job
     SET state = 'active',
         lock_token = p_token,
         locked_until_ms = p_now + p_lock_ms,
         processed_at_ms = p_now,
         processed_by = p_name,
         attempts_started = attempts_started + 1
   WHERE queue = p_queue AND id = v_id
  RETURNING * INTO v_job;
  PERFORM publish_event(p_queue, 'active',
    jsonb_build_object('jobId', v_id, 'prev', 'waiting'));
  RETURN NEXT v_job;
END;
$$;
CREATE FUNCTION bullmq.move_to_completed(p_queue text, p_id text, p_token text, p_return_value jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock text;
  v_pq text;
  v_pid text;
  v_dedup_id text;
  v_remaining integer;
BEGIN
  PERFORM lock_finalization_queues(p_queue, p_id);
  SELECT parent_queue, parent_id INTO v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id;
  IF v_pq IS NOT NULL AND v_pid IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:parent:' || v_pq || ':' || v_pid));
  END IF;
  SELECT state, lock_token, parent_queue, parent_id, dedup_id
    INTO v_state, v_lock, v_pq, v_pid, v_dedup_id
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;
  IF EXISTS (
    SELECT 1 FROM job_dependency
     WHERE parent_queue = p_queue AND parent_id = p_id AND status = 'pending'
  ) THEN
    RAISE EXCEPTION 'bullmq: job % has pending dependencies', p_id
      USING ERRCODE = 'BM001', DETAIL = '-4';
  END IF;
  IF EXISTS (
    SELECT 1 FROM job_dependency
     WHERE parent_queue = p_queue AND parent_id = p_id AND status = 'failed'
  ) THEN
    RAISE EXCEPTION 'bullmq: job % has failed dependencies', p_id
      USING ERRCODE = 'BM001', DETAIL = '-9';
  END IF;
  UPDATE job
     SET state = 'completed',
         return_value = p_return_value,
         finished_at_ms = p_finished_on,
         lock_token = NULL,
         locked_until_ms = NULL,
         attempts_made = attempts_made + 1
   WHERE queue = p_queue AND id = p_id;
  PERFORM publish_event(p_queue, 'completed',
    jsonb_build_object('jobId', p_id, 'returnvalue',
      COALESCE(p_return_value, 'null'::jsonb)::text, 'prev', 'active'));
  IF v_pid IS NOT NULL AND v_pq IS NOT NULL THEN
    UPDATE job_dependency
       SET status = 'processed', value = p_return_value
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = p_queue || ':' || p_id;
    UPDATE job
       SET pending_deps = GREATEST(pending_deps - 1, 0)
     WHERE queue = v_pq AND id = v_pid
    RETURNING pending_deps INTO v_remaining;
    IF v_remaining = 0 THEN
      PERFORM move_parent_to_wait(v_pq, v_pid, p_finished_on);
    END IF;
  END IF;
  PERFORM apply_retention(
    p_queue, p_id, 'completed', p_finished_on, p_remove_all, p_keep_age, p_keep_count
  );
  IF v_dedup_id IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:dedup:' || p_queue || ':' || v_dedup_id));
  END IF;
  PERFORM dedup_finalize(p_queue, v_dedup_id, p_id, p_finished_on);
  PERFORM requeue_dedup_next(p_queue, v_dedup_id, p_finished_on);
  IF NOT EXISTS (
       SELECT 1 FROM job WHERE queue = p_queue AND state = 'active'
     )
     AND (
       EXISTS (
         SELECT 1 FROM meta
          WHERE queue = p_queue AND field = 'paused' AND value = '1'
       )
       OR NOT EXISTS (
         SELECT 1 FROM job WHERE queue = p_queue AND state = 'waiting'
       )
     ) THEN
    PERFORM publish_event(p_queue, 'drained', '{}'::jsonb);
  END IF;
  RETURN p_finished_on;
END;
$$;
CREATE FUNCTION bullmq.move_to_completed_fetch(p_queue text, p_id text, p_token text, p_return_value jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer, p_lock_ms bigint, p_now bigint, p_name text, p_limiter_max integer, p_limiter_duration bigint) RETURNS SETOF bullmq.job
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM move_to_completed(
    p_queue, p_id, p_token, p_return_value,
    p_finished_on, p_remove_all, p_keep_age, p_keep_count);
  RETURN QUERY SELECT * FROM move_to_active(
    p_queue, p_token, p_lock_ms, p_now, p_name, p_limiter_max, p_limiter_duration);
END;
$$;
CREATE FUNCTION bullmq.move_to_delayed(p_queue text, p_id text, p_token text, p_process_at bigint, p_delay bigint, p_skip_attempt boolean, p_failed_reason text, p_stacktrace jsonb) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock  text;
BEGIN
  SELECT state, lock_token INTO v_state, v_lock
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;
  UPDATE job
     SET state = 'delayed',
         process_at_ms = p_process_at,
         delay_ms = p_delay,
         failed_reason = COALESCE(p_failed_reason, failed_reason),
         stacktrace = COALESCE(p_stacktrace, stacktrace),
         lock_token = NULL,
         locked_until_ms = NULL,
         attempts_made = attempts_made + (CASE WHEN p_skip_attempt THEN 0 ELSE 1 END)
   WHERE queue = p_queue AND id = p_id;
  PERFORM publish_event(p_queue, 'delayed',
    jsonb_build_object('jobId', p_id, 'delay', p_process_at));
  PERFORM pg_notify('bullmq_jobs', p_queue);
  RETURN 1;
END;
$$;
CREATE FUNCTION bullmq.move_to_failed(p_queue text, p_id text, p_token text, p_failed_reason text, p_stacktrace jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock text;
  v_dedup_id text;
  v_attempts integer;
BEGIN
  PERFORM lock_finalization_queues(p_queue, p_id);
  PERFORM pg_advisory_xact_lock(
    hashtext('bullmq:parent:' || p_queue || ':' || p_id));
  SELECT state, lock_token, dedup_id INTO v_state, v_lock, v_dedup_id
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;
  UPDATE job
     SET state = 'failed',
         failed_reason = p_failed_reason,
         stacktrace = COALESCE(p_stacktrace, stacktrace),
         finished_at_ms = p_finished_on,
         lock_token = NULL,
         locked_until_ms = NULL,
         deferred_failure = NULL,
         attempts_made = attempts_made + 1
   WHERE queue = p_queue AND id = p_id
  RETURNING attempts_made INTO v_attempts;
  PERFORM publish_event(p_queue, 'failed',
    jsonb_build_object('jobId', p_id, 'failedReason', p_failed_reason, 'prev', 'active'));
  PERFORM publish_event(p_queue, 'retries-exhausted',
    jsonb_build_object('jobId', p_id, 'attemptsMade', v_attempts));
  PERFORM handle_child_failure(p_queue, p_id, p_failed_reason, p_finished_on);
  PERFORM apply_retention(
    p_queue, p_id, 'failed', p_finished_on, p_remove_all, p_keep_age, p_keep_count
  );
  IF v_dedup_id IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:dedup:' || p_queue || ':' || v_dedup_id));
  END IF;
  PERFORM dedup_finalize(p_queue, v_dedup_id, p_id, p_finished_on);
  PERFORM requeue_dedup_next(p_queue, v_dedup_id, p_finished_on);
  IF NOT EXISTS (
       SELECT 1 FROM job WHERE queue = p_queue AND state = 'active'
     )
     AND (
       EXISTS (
         SELECT 1 FROM meta
          WHERE queue = p_queue AND field = 'paused' AND value = '1'
       )
       OR NOT EXISTS (
         SELECT 1 FROM job WHERE queue = p_queue AND state = 'waiting'
       )
     ) THEN
    PERFORM publish_event(p_queue, 'drained', '{}'::jsonb);
  END IF;
  RETURN p_finished_on;
END;
$$;
CREATE FUNCTION bullmq.move_to_failed_fetch(p_queue text, p_id text, p_token text, p_failed_reason text, p_stacktrace jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer, p_lock_ms bigint, p_now bigint, p_name text, p_limiter_max integer, p_limiter_duration bigint) RETURNS SETOF bullmq.job
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM move_to_failed(
    p_queue, p_id, p_token, p_failed_reason, p_stacktrace,
    p_finished_on, p_remove_all, p_keep_age, p_keep_count);
  RETURN QUERY SELECT * FROM move_to_active(
    p_queue, p_token, p_lock_ms, p_now, p_name, p_limiter_max, p_limiter_duration);
END;
$$;
CREATE FUNCTION bullmq.move_to_waiting_children(p_queue text, p_id text, p_token text) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state   job_state;
  v_lock    text;
  v_pending integer;
BEGIN
  SELECT state, lock_token, pending_deps INTO v_state, v_lock, v_pending
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF EXISTS (
    SELECT 1 FROM job_dependency
     WHERE parent_queue = p_queue AND parent_id = p_id AND status = 'failed'
  ) THEN
    RAISE EXCEPTION 'bullmq: job % has failed children', p_id
      USING ERRCODE = 'BM001', DETAIL = '-9';
  END IF;
  IF p_token <> '0' THEN
    IF v_lock IS NULL THEN
      RAISE EXCEPTION 'bullmq: job % missing lock', p_id
        USING ERRCODE = 'BM001', DETAIL = '-2';
    ELSIF v_lock <> p_token THEN
      RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id
        USING ERRCODE = 'BM001', DETAIL = '-6';
    END IF;
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF v_pending > 0 THEN
    UPDATE job
       SET state = 'waiting-children', lock_token = NULL, locked_until_ms = NULL
     WHERE queue = p_queue AND id = p_id;
    RETURN 1; -- should wait
  END IF;
  RETURN 0; -- no pending children: proceed
END;
$$;
CREATE FUNCTION bullmq.next_delay(p_queue text) RETURNS bigint
    LANGUAGE sql
    SET search_path TO 'bullmq'
    AS $$
  SELECT MIN(process_at_ms)
    FROM job
   WHERE queue = p_queue AND state = 'delayed';
$$;
CREATE FUNCTION bullmq.next_job_id(p_queue text) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_seq text := job_id_seq_name(p_queue);
BEGIN
  IF to_regclass(v_seq) IS NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:jidseq:' || p_queue));
    EXECUTE format('CREATE SEQUENCE IF NOT EXISTS %I', v_seq);
  END IF;
  RETURN nextval(v_seq::regclass)::text;
END;
$$;
CREATE FUNCTION bullmq.next_signal(p_queue text, p_limiter_max integer, p_now bigint) RETURNS TABLE(rate_limit_ttl bigint, next_delay bigint)
    LANGUAGE sql STABLE
    SET search_path TO 'bullmq'
    AS $$
  SELECT rate_limit_effective(p_queue, p_limiter_max, p_now),
         next_delay(p_queue);
$$;
CREATE FUNCTION bullmq.obliterate(p_queue text, p_count integer, p_force boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_ids text[];
  v_final boolean;
BEGIN
  PERFORM pg_advisory_xact_lock(hashtext('bullmq:finalization'), hashtext(p_queue));
  IF NOT EXISTS (
    SELECT 1 FROM meta
     WHERE queue = p_queue AND field = 'paused' AND value = '1'
  ) THEN
    RETURN -1;
  END IF;
  IF NOT p_force AND EXISTS (
    SELECT 1 FROM job WHERE queue = p_queue AND state = 'active'
  ) THEN
    RETURN -2;
  END IF;
  SELECT COALESCE(array_agg(id), ARRAY[]::text[]) INTO v_ids
    FROM (
      SELECT id FROM job WHERE queue = p_queue ORDER BY id LIMIT p_count
    ) AS batch;
  v_final := cardinality(v_ids) < p_count;
  IF v_final THEN
    PERFORM dedup_id FROM dedup
     WHERE queue = p_queue
     ORDER BY dedup_id
     FOR UPDATE;
  ELSE
    PERFORM dedup_id FROM dedup
     WHERE queue = p_queue AND job_id = ANY(v_ids)
     ORDER BY dedup_id
     FOR UPDATE;
  END IF;
  DELETE FROM job WHERE queue = p_queue AND id = ANY(v_ids);
  IF NOT v_final THEN
    RETURN 1;
  END IF;
  DELETE FROM scheduler  WHERE queue = p_queue;
  DELETE FROM rate_limit WHERE queue = p_queue;
  DELETE FROM event      WHERE queue = p_queue;
  DELETE FROM metrics    WHERE queue = p_queue;
  DELETE FROM dedup      WHERE queue = p_queue;
  DELETE FROM dedup_next WHERE queue = p_queue;
  DELETE FROM meta       WHERE queue = p_queue;
  EXECUTE format(
    'DROP SEQUENCE IF EXISTS %I', job_id_seq_name(p_queue));
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.pause(p_queue text, p_paused boolean) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  IF p_paused THEN
    INSERT INTO meta (queue, field, value)
    VALUES (p_queue, 'paused', '1')
    ON CONFLICT (queue, field) DO UPDATE SET value = '1';
  ELSE
    DELETE FROM meta WHERE queue = p_queue AND field = 'paused';
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  PERFORM publish_event(
    p_queue, CASE WHEN p_paused THEN 'paused' ELSE 'resumed' END, '{}'::jsonb
  );
END;
$$;
CREATE FUNCTION bullmq.promote(p_queue text, p_id text) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
BEGIN
  SELECT state INTO v_state FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state <> 'delayed' THEN
    RETURN -3;
  END IF;
  UPDATE job
     SET state = 'waiting',
         process_at_ms = NULL,
         delay_ms = 0,
         seq = nextval('job_seq')
   WHERE queue = p_queue AND id = p_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  PERFORM publish_event(p_queue, 'waiting',
    jsonb_build_object('jobId', p_id, 'prev', 'delayed'));
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.promote_jobs(p_queue text, p_count integer) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_moved integer;
BEGIN
  WITH batch AS (
    SELECT id FROM job
     WHERE queue = p_queue AND state = 'delayed'
     ORDER BY process_at_ms
     LIMIT p_count
  )
  UPDATE job j
     SET state = 'waiting', process_at_ms = NULL, seq = nextval('job_seq')
    FROM batch
   WHERE j.queue = p_queue AND j.id = batch.id;
  GET DIAGNOSTICS v_moved = ROW_COUNT;
  IF v_moved > 0 THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN v_moved;
END;
$$;
CREATE FUNCTION bullmq.publish_event(p_queue text, p_event text, p_data jsonb) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id      bigint;
  v_max     integer;
BEGIN
  INSERT INTO event (queue, event, data, created_at_ms)
  VALUES (
    p_queue, p_event, COALESCE(p_data, '{}'::jsonb),
    (extract(epoch FROM clock_timestamp()) * 1000)::bigint
  )
  RETURNING id INTO v_id;
  IF pg_try_advisory_xact_lock(hashtext('bullmq:evnotify:' || p_queue)) THEN
    PERFORM pg_notify('bullmq_events', p_queue);
  END IF;
  SELECT value::integer INTO v_max
    FROM meta
   WHERE queue = p_queue AND field = 'opts.maxLenEvents';
  IF v_max IS NULL THEN
    v_max := 10000;
  END IF;
  IF v_max > 0 AND v_id > v_max AND (v_id % 256) = 0 THEN
    IF pg_try_advisory_xact_lock(hashtext('bullmq:evtrim:' || p_queue)) THEN
      DELETE FROM event
       WHERE queue = p_queue AND id <= v_id - v_max;
    END IF;
  END IF;
  RETURN v_id;
END;
$$;
CREATE FUNCTION bullmq.rate_limit_consume(p_queue text, p_duration bigint, p_now bigint) RETURNS void
    LANGUAGE sql
    SET search_path TO 'bullmq'
    AS $$
  INSERT INTO rate_limit (queue, points, expire_at_ms)
    VALUES (p_queue, 1, p_now + p_duration)
  ON CONFLICT (queue) DO UPDATE SET
    points = CASE WHEN rate_limit.expire_at_ms <= p_now
                  THEN 1 ELSE rate_limit.points + 1 END,
    expire_at_ms = CASE WHEN rate_limit.expire_at_ms <= p_now
                        THEN p_now + p_duration
                        ELSE rate_limit.expire_at_ms END;
$$;
CREATE FUNCTION bullmq.rate_limit_effective(p_queue text, p_limiter_max integer, p_now bigint) RETURNS bigint
    LANGUAGE plpgsql STABLE
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_meta_max integer;
  v_max      integer;
  v_points   bigint;
  v_expire   bigint;
BEGIN
  SELECT value::integer INTO v_meta_max
    FROM meta WHERE queue = p_queue AND field = 'max';
  v_max := COALESCE(v_meta_max, p_limiter_max);
  IF v_max IS NULL THEN
    RETURN 0;
  END IF;
  SELECT points, expire_at_ms INTO v_points, v_expire
    FROM rate_limit WHERE queue = p_queue;
  IF v_expire IS NULL OR v_expire <= p_now THEN
    RETURN 0;
  END IF;
  IF v_max <= v_points THEN
    RETURN v_expire - p_now;
  END IF;
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.rate_limit_ttl(p_queue text, p_max_jobs integer, p_now bigint) RETURNS bigint
    LANGUAGE plpgsql STABLE
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_points  bigint;
  v_expire  bigint;
  v_active  boolean;
  v_counter bigint;
  v_pttl    bigint;
  v_max     integer;
BEGIN
  SELECT points, expire_at_ms INTO v_points, v_expire
    FROM rate_limit WHERE queue = p_queue;
  v_active  := v_expire IS NOT NULL AND v_expire > p_now;
  v_counter := CASE WHEN v_active THEN v_points ELSE 0 END;
  v_pttl    := CASE WHEN v_active THEN v_expire - p_now ELSE -2 END;
  IF p_max_jobs IS NOT NULL AND p_max_jobs > 0 THEN
    IF p_max_jobs <= v_counter AND v_pttl > 0 THEN
      RETURN v_pttl;
    END IF;
    RETURN 0;
  END IF;
  SELECT value::integer INTO v_max
    FROM meta WHERE queue = p_queue AND field = 'max';
  IF v_max IS NOT NULL THEN
    IF v_max <= v_counter AND v_pttl > 0 THEN
      RETURN v_pttl;
    END IF;
    RETURN 0;
  END IF;
  RETURN v_pttl;
END;
$$;
CREATE FUNCTION bullmq.relay_delete_retained(p_ns text, p_topic text) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
  IF relay_parse_topic(p_topic, false) IS NULL THEN
    RAISE EXCEPTION 'bullmq: relay invalid topic %', p_topic
      USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  PERFORM pg_advisory_xact_lock(hashtext(p_ns), hashtext(p_topic));
  DELETE FROM relay_retained
   WHERE ns = p_ns AND topic = p_topic
     AND expires_at >= clock_timestamp();
  RETURN FOUND;
END;
$$;
CREATE FUNCTION bullmq.relay_get_counts(p_ns text) RETURNS TABLE(nodes integer, subscriptions integer, patterns integer, retained integer)
    LANGUAGE sql STABLE
    AS $$
  SELECT
    (SELECT count(*)::integer FROM relay_node WHERE ns = p_ns),
    (SELECT count(*)::integer FROM relay_subscription WHERE ns = p_ns),
    (SELECT count(DISTINCT pattern)::integer
       FROM relay_subscription WHERE ns = p_ns),
    (SELECT count(*)::integer FROM relay_retained
      WHERE ns = p_ns AND expires_at > clock_timestamp());
$$;
CREATE FUNCTION bullmq.relay_get_namespaces() RETURNS SETOF text
    LANGUAGE sql STABLE
    AS $$
  SELECT u.ns FROM (
    SELECT ns FROM relay_node WHERE lease_until > clock_timestamp()
    UNION
    SELECT ns FROM relay_retained WHERE expires_at > clock_timestamp()
  ) u
  ORDER BY u.ns COLLATE "C";
$$;
CREATE FUNCTION bullmq.relay_get_nodes(p_ns text, p_start integer, p_end integer) RETURNS TABLE(node_id text, registered_at bigint, lease_until bigint, info jsonb, last_heartbeat bigint, backlog integer, dropped bigint, subscriptions integer)
    LANGUAGE sql STABLE
    AS $$
  SELECT n.node_id, relay_ms(n.registered_at), relay_ms(n.lease_until),
         CASE WHEN n.lease_until > clock_timestamp() THEN n.info END,
         CASE WHEN n.lease_until > clock_timestamp()
              THEN relay_ms(n.last_heartbeat) END,
         CASE WHEN n.lease_until > clock_timestamp() THEN n.backlog ELSE 0 END,
         CASE WHEN n.lease_until > clock_timestamp() THEN n.dropped ELSE 0 END,
         (SELECT count(*)::integer FROM relay_subscription s
           WHERE s.ns = n.ns AND s.node_id = n.node_id)
    FROM relay_node n
   WHERE n.ns = p_ns
   ORDER BY n.registered_at, n.node_id COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;
CREATE FUNCTION bullmq.relay_get_patterns(p_ns text, p_start integer, p_end integer) RETURNS TABLE(pattern text, subscriptions integer)
    LANGUAGE sql STABLE
    AS $$
  SELECT s.pattern, count(*)::integer
    FROM relay_subscription s
   WHERE s.ns = p_ns
   GROUP BY s.pattern
   ORDER BY s.pattern COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;
CREATE FUNCTION bullmq.relay_get_retained(p_ns text, p_start integer, p_end integer) RETURNS TABLE(topic text, expires_at bigint, mid bigint, ts bigint, data text)
    LANGUAGE sql STABLE
    AS $$
  SELECT r.topic, relay_ms(r.expires_at), r.mid, r.ts, r.data
    FROM relay_retained r
   WHERE r.ns = p_ns AND r.expires_at > clock_timestamp()
   ORDER BY r.expires_at, r.topic COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;
CREATE FUNCTION bullmq.relay_get_subscriptions(p_ns text, p_node text, p_pattern text, p_start integer, p_end integer) RETURNS TABLE(node_id text, endpoint_id text, pattern text)
    LANGUAGE sql STABLE
    AS $$
  SELECT s.node_id, s.endpoint_id, s.pattern
    FROM relay_subscription s
   WHERE s.ns = p_ns
     AND (p_node IS NULL OR s.node_id = p_node)
     AND (p_pattern IS NULL OR s.pattern = p_pattern)
   ORDER BY (CASE
              WHEN p_node IS NOT NULL THEN s.endpoint_id || '|' || s.pattern
              WHEN p_pattern IS NOT NULL THEN s.node_id || '|' || s.endpoint_id
              ELSE s.node_id || '|' || s.endpoint_id || '|' || s.pattern
            END) COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;
CREATE FUNCTION bullmq.relay_heartbeat(p_ns text, p_node text, p_lease_ms bigint) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
  UPDATE relay_node
     SET lease_until = clock_timestamp() + p_lease_ms * interval '1 millisecond',
         last_heartbeat = clock_timestamp()
   WHERE ns = p_ns AND node_id = p_node
     AND lease_until > clock_timestamp();
  RETURN FOUND;
END;
$$;
CREATE FUNCTION bullmq.relay_is_valid_id(p_id text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $_$
  SELECT p_id IS NOT NULL AND p_id ~ '^[A-Za-z0-9_-]{1,64}$';
$_$;
CREATE FUNCTION bullmq.relay_match_topic(p_pattern text[], p_topic text[]) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE
    AS $$
DECLARE
  v_topic_count integer := cardinality(p_topic);
  v_pattern_count integer := cardinality(p_pattern);
BEGIN
  FOR i IN 1..v_pattern_count LOOP
    IF p_pattern[i] = '>' THEN
      RETURN v_topic_count >= i;
    END IF;
    IF i > v_topic_count THEN
      RETURN false;
    END IF;
    IF p_pattern[i] <> '*' AND p_pattern[i] <> p_topic[i] THEN
      RETURN false;
    END IF;
  END LOOP;
  RETURN v_pattern_count = v_topic_count;
END;
$$;
CREATE FUNCTION bullmq.relay_ms(p_time timestamp with time zone) RETURNS bigint
    LANGUAGE sql STABLE
    AS $$
  SELECT floor(extract(epoch FROM p_time) * 1000)::bigint;
$$;
CREATE FUNCTION bullmq.relay_page_limit(p_start integer, p_end integer) RETURNS bigint
    LANGUAGE sql IMMUTABLE
    AS $$
  SELECT CASE WHEN p_end < 0 THEN NULL ELSE greatest(p_end - p_start + 1, 0) END;
$$;
CREATE FUNCTION bullmq.relay_parse_topic(p_value text, p_allow_wildcards boolean) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE
    AS $_$
DECLARE
  v_segments text[];
  v_count integer;
  v_segment text;
BEGIN
  IF p_value IS NULL OR octet_length(p_value) = 0
     OR octet_length(p_value) > 512 THEN
    RETURN NULL;
  END IF;
  v_segments := string_to_array(p_value, '.');
  v_count := cardinality(v_segments);
  IF v_count > 16 THEN
    RETURN NULL;
  END IF;
  FOR i IN 1..v_count LOOP
    v_segment := v_segments[i];
    IF p_allow_wildcards AND v_segment = '*' THEN
      CONTINUE;
    END IF;
    IF p_allow_wildcards AND v_segment = '>' THEN
      IF i <> v_count THEN
        RETURN NULL;
      END IF;
      CONTINUE;
    END IF;
    IF v_segment !~ '^[A-Za-z0-9_:%-]+$' THEN
      RETURN NULL;
    END IF;
  END LOOP;
  RETURN v_segments;
END;
$_$;
CREATE FUNCTION bullmq.relay_publish(p_ns text, p_topic text, p_data text, p_ts bigint, p_retain_ms bigint, p_max_size integer) RETURNS TABLE(message_id bigint, node_count integer, endpoint_count integer)
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_segments text[];
  v_row record;
BEGIN
  v_segments := relay_parse_topic(p_topic, false);
  IF v_segments IS NULL THEN
    RAISE EXCEPTION 'bullmq: relay invalid topic %', p_topic
      USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF octet_length(p_data) > p_max_size THEN
    RAISE EXCEPTION 'bullmq: relay data too large'
      USING ERRCODE = 'BM001', DETAIL = '-4';
  END IF;
  PERFORM pg_advisory_xact_lock(hashtext(p_ns), hashtext(p_topic));
  message_id := nextval('relay_mid_seq');
  node_count := 0;
  endpoint_count := 0;
  IF p_retain_ms > 0 THEN
    INSERT INTO relay_retained (ns, topic, mid, ts, data, expires_at)
    VALUES (
      p_ns, p_topic, message_id, p_ts, p_data,
      clock_timestamp() + p_retain_ms * interval '1 millisecond'
    )
    ON CONFLICT (ns, topic) DO UPDATE
      SET mid = EXCLUDED.mid, ts = EXCLUDED.ts, data = EXCLUDED.data,
          expires_at = EXCLUDED.expires_at;
  END IF;
  FOR v_row IN
    WITH matched AS (
      SELECT s.node_id, s.endpoint_id
        FROM relay_subscription s
       WHERE s.ns = p_ns AND s.pattern = p_topic
      UNION ALL
      SELECT s.node_id, s.endpoint_id
        FROM relay_subscription s
       WHERE s.ns = p_ns
         AND s.root IN (v_segments[1], '*')
         AND relay_match_topic(string_to_array(s.pattern, '.'), v_segments)
    ), live AS (
      SELECT n.node_id
        FROM relay_node n
       WHERE n.ns = p_ns
         AND n.node_id IN (SELECT matched.node_id FROM matched)
         AND n.lease_until >= clock_timestamp()
         FOR KEY SHARE
    )
    INSERT INTO relay_inbox (ns, node_id, kind, topic, mid, ts, data, endpoints)
    SELECT p_ns, m.node_id, 'msg', p_topic, message_id, p_ts, p_data,
           array_agg(DISTINCT m.endpoint_id ORDER BY m.endpoint_id)
      FROM matched m
      JOIN live l ON l.node_id = m.node_id
     GROUP BY m.node_id
    RETURNING relay_inbox.node_id AS node_id,
              cardinality(relay_inbox.endpoints) AS endpoint_total
  LOOP
    node_count := node_count + 1;
    endpoint_count := endpoint_count + v_row.endpoint_total;
    PERFORM pg_notify('bullmq_relay', p_ns || ':' || v_row.node_id);
  END LOOP;
  RETURN NEXT;
END;
$$;
CREATE TABLE bullmq.relay_inbox (
    id bigint NOT NULL,
    ns text NOT NULL,
    node_id text NOT NULL,
    kind text NOT NULL,
    topic text NOT NULL,
    mid bigint NOT NULL,
    ts bigint NOT NULL,
    data text NOT NULL,
    endpoints text[] NOT NULL
);
CREATE FUNCTION bullmq.relay_read_inbox(p_ns text, p_node text, p_ack bigint[], p_limit integer) RETURNS SETOF bullmq.relay_inbox
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_rows relay_inbox[];
BEGIN
  PERFORM 1 FROM relay_node
    WHERE ns = p_ns AND node_id = p_node
    FOR NO KEY UPDATE;
  IF cardinality(p_ack) > 0 THEN
    DELETE FROM relay_inbox
     WHERE ns = p_ns AND node_id = p_node AND id = ANY (p_ack);
  END IF;
  SELECT coalesce(array_agg(b ORDER BY b.id), '{}') INTO v_rows
    FROM (
      SELECT i.*
        FROM relay_inbox i
       WHERE i.ns = p_ns AND i.node_id = p_node
         AND EXISTS (
           SELECT 1
             FROM relay_node n
            WHERE n.ns = p_ns AND n.node_id = p_node
              AND n.lease_until > clock_timestamp()
         )
       ORDER BY i.id
       LIMIT p_limit
    ) b;
  UPDATE relay_node
     SET in_flight = ARRAY(SELECT r.id FROM unnest(v_rows) r)
   WHERE ns = p_ns AND node_id = p_node;
  RETURN QUERY SELECT r.* FROM unnest(v_rows) r ORDER BY r.id;
END;
$$;
CREATE FUNCTION bullmq.relay_register_node(p_ns text, p_node text, p_lease_ms bigint, p_info jsonb) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
  IF NOT relay_is_valid_id(p_node) THEN
    RAISE EXCEPTION 'bullmq: relay invalid node id %', p_node
      USING ERRCODE = 'BM001', DETAIL = '-5';
  END IF;
  DELETE FROM relay_node
   WHERE ns = p_ns AND node_id = p_node
     AND lease_until <= clock_timestamp();
  INSERT INTO relay_node (ns, node_id, lease_until, last_heartbeat, info)
  VALUES (
    p_ns, p_node, clock_timestamp() + p_lease_ms * interval '1 millisecond',
    clock_timestamp(), p_info
  )
  ON CONFLICT (ns, node_id)
  DO UPDATE SET lease_until = EXCLUDED.lease_until,
                last_heartbeat = EXCLUDED.last_heartbeat,
                info = EXCLUDED.info;
END;
$$;
CREATE FUNCTION bullmq.relay_remove_endpoint(p_ns text, p_node text, p_endpoint text) RETURNS integer
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_count integer;
BEGIN
  WITH removed AS (
    DELETE FROM relay_subscription
     WHERE ns = p_ns AND node_id = p_node AND endpoint_id = p_endpoint
    RETURNING 1
  )
  SELECT count(*) INTO v_count FROM removed;
  RETURN v_count;
END;
$$;
CREATE FUNCTION bullmq.relay_subscribe(p_ns text, p_node text, p_endpoint text, p_pattern text) RETURNS TABLE(added boolean, retained_mid bigint, retained_ts bigint, retained_data text)
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_segments text[];
  v_has_wildcards boolean;
BEGIN
  IF NOT relay_is_valid_id(p_node) OR NOT relay_is_valid_id(p_endpoint) THEN
    RAISE EXCEPTION 'bullmq: relay invalid id'
      USING ERRCODE = 'BM001', DETAIL = '-5';
  END IF;
  v_segments := relay_parse_topic(p_pattern, true);
  IF v_segments IS NULL THEN
    RAISE EXCEPTION 'bullmq: relay invalid pattern %', p_pattern
      USING ERRCODE = 'BM001', DETAIL = '-2';
  END IF;
  v_has_wildcards := '*' = ANY (v_segments) OR '>' = ANY (v_segments);
  IF NOT v_has_wildcards THEN
    PERFORM pg_advisory_xact_lock(hashtext(p_ns), hashtext(p_pattern));
  END IF;
  PERFORM 1 FROM relay_node
    WHERE ns = p_ns AND node_id = p_node
      AND lease_until > clock_timestamp()
    FOR KEY SHARE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: relay node % not registered', p_node
      USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  INSERT INTO relay_subscription (ns, node_id, endpoint_id, pattern, root)
  VALUES (
    p_ns, p_node, p_endpoint, p_pattern,
    CASE
      WHEN NOT v_has_wildcards THEN NULL
      WHEN v_segments[1] IN ('*', '>') THEN '*'
      ELSE v_segments[1]
    END
  )
  ON CONFLICT DO NOTHING;
  added := FOUND;
  IF NOT v_has_wildcards THEN
    SELECT r.mid, r.ts, r.data
      INTO retained_mid, retained_ts, retained_data
      FROM relay_retained r
     WHERE r.ns = p_ns AND r.topic = p_pattern
       AND r.expires_at >= clock_timestamp();
  END IF;
  RETURN NEXT;
END;
$$;
CREATE FUNCTION bullmq.relay_sweep(p_ns text, p_limit integer) RETURNS SETOF text
    LANGUAGE plpgsql
    AS $$
BEGIN
  WITH expired AS (
    SELECT r.ns, r.topic
      FROM relay_retained r
     WHERE r.expires_at < statement_timestamp()
     ORDER BY r.expires_at
     LIMIT p_limit
       FOR UPDATE SKIP LOCKED
  )
  DELETE FROM relay_retained r
   USING expired e
   WHERE r.ns = e.ns AND r.topic = e.topic;
  RETURN QUERY
    WITH expired AS (
      SELECT n.ns, n.node_id
        FROM relay_node n
       WHERE n.lease_until < clock_timestamp()
       ORDER BY n.lease_until
       LIMIT p_limit
         FOR UPDATE SKIP LOCKED
    ), removed AS (
      DELETE FROM relay_node n
       USING expired e
       WHERE n.ns = e.ns AND n.node_id = e.node_id
      RETURNING n.ns, n.node_id
    )
    SELECT removed.node_id FROM removed WHERE removed.ns = p_ns;
END;
$$;
CREATE FUNCTION bullmq.relay_trim_inbox(p_ns text, p_node text, p_ack bigint[], p_max_len integer) RETURNS integer
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_oldest_kept bigint;
  v_dropped integer := 0;
  v_count integer;
  v_in_flight bigint[];
BEGIN
  SELECT in_flight INTO v_in_flight FROM relay_node
    WHERE ns = p_ns AND node_id = p_node
    FOR NO KEY UPDATE;
  IF NOT FOUND THEN
    RETURN 0;
  END IF;
  IF cardinality(p_ack) > 0 THEN
    DELETE FROM relay_inbox
     WHERE ns = p_ns AND node_id = p_node AND id = ANY (p_ack);
  END IF;
  SELECT id INTO v_oldest_kept
    FROM relay_inbox
   WHERE ns = p_ns AND node_id = p_node
   ORDER BY id DESC
  OFFSET p_max_len - 1
   LIMIT 1;
  IF v_oldest_kept IS NOT NULL THEN
    WITH removed AS (
      DELETE FROM relay_inbox
       WHERE ns = p_ns AND node_id = p_node AND id < v_oldest_kept
      RETURNING id
    )
    SELECT count(*)::integer INTO v_dropped
      FROM removed
     WHERE removed.id <> ALL (v_in_flight);
  END IF;
  SELECT count(*)::integer INTO v_count
    FROM relay_inbox
   WHERE ns = p_ns AND node_id = p_node;
  UPDATE relay_node
     SET backlog = v_count, dropped = dropped + v_dropped
   WHERE ns = p_ns AND node_id = p_node;
  RETURN v_count;
END;
$$;
CREATE FUNCTION bullmq.relay_unregister_node(p_ns text, p_node text) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
  DELETE FROM relay_node WHERE ns = p_ns AND node_id = p_node;
  RETURN FOUND;
END;
$$;
CREATE FUNCTION bullmq.remove(p_queue text, p_id text, p_remove_children boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_found     boolean := false;
  v_scheduler text;
  v_pq        text;
  v_pid       text;
  v_locked    boolean;
  v_remaining integer;
  v_deleted   integer := 0;
  v_now       bigint := (extract(epoch from clock_timestamp()) * 1000)::bigint;
  r           RECORD;
BEGIN
  SELECT true, scheduler_id, parent_queue, parent_id
    INTO v_found, v_scheduler, v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT COALESCE(v_found, false) THEN
    RETURN 0;
  END IF;
  IF v_scheduler IS NOT NULL THEN
    RAISE EXCEPTION 'job belongs to a scheduler'
      USING ERRCODE = 'BM001', DETAIL = '-8';
  END IF;
  IF p_remove_children THEN
    WITH RECURSIVE subtree AS (
      SELECT p_queue AS q, p_id AS id
      UNION
      SELECT d.child_queue, d.child_id
        FROM subtree s
        JOIN job_dependency d
          ON d.parent_queue = s.q AND d.parent_id = s.id
         AND d.status = 'pending'
    )
    SELECT EXISTS (
      SELECT 1 FROM subtree s
       JOIN job j ON j.queue = s.q AND j.id = s.id
      WHERE j.lock_token IS NOT NULL AND j.locked_until_ms > v_now
    ) INTO v_locked;
  ELSE
    SELECT lock_token IS NOT NULL AND locked_until_ms > v_now INTO v_locked
      FROM job WHERE queue = p_queue AND id = p_id;
  END IF;
  IF v_locked THEN
    RETURN 0;
  END IF;
  IF v_pq IS NOT NULL AND v_pid IS NOT NULL THEN
    DELETE FROM job_dependency
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = p_queue || ':' || p_id
       AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid
      RETURNING pending_deps INTO v_remaining;
      IF v_remaining = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, v_now);
      END IF;
    END IF;
  END IF;
  IF p_remove_children THEN
    FOR r IN
      WITH RECURSIVE subtree AS (
        SELECT p_queue AS q, p_id AS id, dedup_id AS dd
          FROM job WHERE queue = p_queue AND id = p_id
        UNION
        SELECT j.queue, j.id, j.dedup_id
          FROM subtree s
          JOIN job j ON j.parent_queue = s.q AND j.parent_id = s.id
      )
      SELECT q, id, dd FROM subtree
    LOOP
      PERFORM dedup_on_removal(r.q, r.id, r.dd);
      DELETE FROM job WHERE queue = r.q AND id = r.id;
      v_deleted := v_deleted + 1;
    END LOOP;
  ELSE
    PERFORM dedup_on_removal(
      p_queue, p_id,
      (SELECT dedup_id FROM job WHERE queue = p_queue AND id = p_id));
    DELETE FROM job WHERE queue = p_queue AND id = p_id;
    GET DIAGNOSTICS v_deleted = ROW_COUNT;
  END IF;
  RETURN v_deleted;
END;
$$;
CREATE FUNCTION bullmq.remove_child_dependency(p_queue text, p_id text, p_parent_key text, p_now bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq        text;
  v_pid       text;
  v_deleted   integer;
  v_remaining integer;
BEGIN
  SELECT parent_queue, parent_id INTO v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id
      USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_pq IS NULL OR v_pid IS NULL THEN
    RETURN 1; -- no relationship
  END IF;
  IF NOT EXISTS (
    SELECT 1 FROM job WHERE queue = v_pq AND id = v_pid
  ) THEN
    RAISE EXCEPTION 'bullmq: missing parent %', p_parent_key
      USING ERRCODE = 'BM001', DETAIL = '-5';
  END IF;
  DELETE FROM job_dependency
   WHERE parent_queue = v_pq AND parent_id = v_pid
     AND child_key = p_queue || ':' || p_id;
  GET DIAGNOSTICS v_deleted = ROW_COUNT;
  IF v_deleted = 0 THEN
    RETURN 1;
  END IF;
  UPDATE job
     SET parent_queue = NULL, parent_id = NULL, parent_key = NULL
   WHERE queue = p_queue AND id = p_id;
  PERFORM pg_advisory_xact_lock(
    hashtext('bullmq:parent:' || v_pq || ':' || v_pid));
  UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
   WHERE queue = v_pq AND id = v_pid
  RETURNING pending_deps INTO v_remaining;
  IF v_remaining = 0 THEN
    PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
  END IF;
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.remove_job_scheduler(p_queue text, p_scheduler_id text) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_next    bigint;
  v_jobid   text;
  v_removed integer;
BEGIN
  SELECT next_run_ms INTO v_next
    FROM scheduler
   WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  IF v_next IS NOT NULL THEN
    v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
    DELETE FROM job
     WHERE queue = p_queue AND id = v_jobid AND state = 'delayed';
    IF FOUND THEN
      PERFORM publish_event(p_queue, 'removed',
        jsonb_build_object('jobId', v_jobid, 'prev', 'delayed'));
    END IF;
  END IF;
  DELETE FROM scheduler
   WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  GET DIAGNOSTICS v_removed = ROW_COUNT;
  RETURN CASE WHEN v_removed > 0 THEN 0 ELSE 1 END;
END;
$$;
CREATE FUNCTION bullmq.remove_unprocessed_children(p_queue text, p_id text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  r RECORD;
BEGIN
  FOR r IN
    WITH RECURSIVE subtree AS (
      SELECT j.queue AS q, j.id AS id
        FROM job_dependency d
        JOIN job j ON j.queue = d.child_queue AND j.id = d.child_id
       WHERE d.parent_queue = p_queue AND d.parent_id = p_id
         AND d.status = 'pending'
         AND j.state NOT IN ('active', 'failed', 'completed')
         AND j.lock_token IS NULL
      UNION
      SELECT j.queue, j.id
        FROM subtree s
        JOIN job_dependency d
          ON d.parent_queue = s.q AND d.parent_id = s.id AND d.status = 'pending'
        JOIN job j ON j.queue = d.child_queue AND j.id = d.child_id
       WHERE j.state NOT IN ('active', 'failed', 'completed')
         AND j.lock_token IS NULL
    )
    SELECT q, id FROM subtree
  LOOP
    UPDATE job p SET pending_deps = GREATEST(pending_deps - 1, 0)
      FROM job_dependency d
     WHERE d.child_queue = r.q AND d.child_id = r.id AND d.status = 'pending'
       AND p.queue = d.parent_queue AND p.id = d.parent_id;
    DELETE FROM job WHERE queue = r.q AND id = r.id;
    PERFORM publish_event(r.q, 'removed',
      jsonb_build_object('jobId', r.id, 'prev', 'waiting'));
  END LOOP;
END;
$$;
CREATE FUNCTION bullmq.reprocess_job(p_queue text, p_id text, p_state text, p_lifo boolean, p_reset_made boolean, p_reset_started boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_seq   bigint;
  v_pq    text;
  v_pid   text;
BEGIN
  SELECT state, parent_queue, parent_id INTO v_state, v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state <> p_state::job_state THEN
    RETURN -3;
  END IF;
  v_seq := nextval('job_seq');
  IF p_lifo THEN
    v_seq := -v_seq;
  END IF;
  UPDATE job
     SET state = 'waiting',
         seq = v_seq,
         process_at_ms = NULL,
         processed_at_ms = NULL,
         finished_at_ms = NULL,
         return_value = NULL,
         failed_reason = NULL,
         stacktrace = NULL,
         attempts_made = CASE WHEN p_reset_made THEN 0 ELSE attempts_made END,
         attempts_started =
           CASE WHEN p_reset_started THEN 0 ELSE attempts_started END
   WHERE queue = p_queue AND id = p_id;
  IF v_pq IS NOT NULL AND v_pid IS NOT NULL
     AND EXISTS (SELECT 1 FROM job WHERE queue = v_pq AND id = v_pid) THEN
    UPDATE job_dependency
       SET status = 'pending', value = NULL
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = p_queue || ':' || p_id
       AND status = (CASE WHEN p_state = 'failed' THEN 'failed'
                          ELSE 'processed' END)::dep_status;
    IF FOUND THEN
      UPDATE job SET pending_deps = pending_deps + 1
       WHERE queue = v_pq AND id = v_pid;
    END IF;
  END IF;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  PERFORM publish_event(p_queue, 'waiting',
    jsonb_build_object('jobId', p_id, 'prev', p_state));
  RETURN 1;
END;
$$;
CREATE FUNCTION bullmq.requeue_dedup_next(p_queue text, p_dedup_id text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_payload  jsonb;
  v_name     text;
  v_data     jsonb;
  v_opts     jsonb;
  v_job_id   text;
  v_de       jsonb;
  v_delay    bigint;
  v_priority integer;
  v_lifo     boolean;
  v_keeplast boolean;
  v_ttl      bigint;
  v_seq      bigint;
  v_state    job_state;
  v_process_at bigint;
BEGIN
  IF p_dedup_id IS NULL OR p_dedup_id = '' THEN
    RETURN;
  END IF;
  SELECT payload INTO v_payload
    FROM dedup_next WHERE queue = p_queue AND dedup_id = p_dedup_id;
  IF NOT FOUND THEN
    RETURN;
  END IF;
  v_name   := v_payload->>'name';
  v_data   := COALESCE(v_payload->'data', '{}'::jsonb);
  v_opts   := COALESCE(v_payload->'opts', '{}'::jsonb);
  v_job_id := v_payload->>'jobId';
  IF v_job_id IS NULL OR v_job_id = '' THEN
    v_job_id := next_job_id(p_queue);
  END IF;
  v_de       := COALESCE(v_opts->'deduplication', v_opts->'debounce');
  v_delay    := COALESCE((v_opts->>'delay')::bigint, 0);
  v_priority := COALESCE((v_opts->>'priority')::integer, 0);
  v_lifo     := COALESCE((v_opts->>'lifo')::boolean, false);
  v_keeplast := COALESCE((v_de->>'keepLastIfActive')::boolean, false);
  v_ttl      := NULLIF(v_de->>'ttl', '')::bigint;
  v_seq := nextval('job_seq');
  IF v_lifo THEN
    v_seq := -v_seq;
  END IF;
  IF v_delay > 0 THEN
    v_state := 'delayed';
    v_process_at := p_now + v_delay;
  ELSE
    v_state := 'waiting';
    v_process_at := NULL;
  END IF;
  INSERT INTO job (
    queue, id, seq, name, state, data, opts, priority, delay_ms,
    max_attempts, added_at_ms, process_at_ms, dedup_id
  ) VALUES (
    p_queue, v_job_id, v_seq, v_name, v_state, v_data, v_opts, v_priority,
    v_delay, COALESCE((v_opts->>'attempts')::integer, 1), p_now, v_process_at,
    p_dedup_id
  )
  ON CONFLICT (queue, id) DO NOTHING;
  INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
    VALUES (p_queue, p_dedup_id, v_job_id,
      CASE WHEN v_keeplast OR COALESCE(v_ttl, 0) <= 0
           THEN NULL ELSE p_now + v_ttl END)
  ON CONFLICT (queue, dedup_id) DO UPDATE
    SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
  DELETE FROM dedup_next WHERE queue = p_queue AND dedup_id = p_dedup_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  IF v_state = 'delayed' THEN
    PERFORM publish_event(p_queue, 'delayed',
      jsonb_build_object('jobId', v_job_id, 'delay', v_process_at));
  ELSE
    PERFORM publish_event(p_queue, 'waiting',
      jsonb_build_object('jobId', v_job_id));
  END IF;
END;
$$;
CREATE FUNCTION bullmq.retry_job(p_queue text, p_id text, p_token text, p_lifo boolean, p_failed_reason text, p_stacktrace jsonb) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock  text;
  v_seq   bigint;
BEGIN
  SELECT state, lock_token INTO v_state, v_lock
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;
  v_seq := nextval('job_seq');
  IF p_lifo THEN
    v_seq := -v_seq;
  END IF;
  UPDATE job
     SET state = 'waiting',
         seq = v_seq,
         process_at_ms = NULL,
         failed_reason = COALESCE(p_failed_reason, failed_reason),
         stacktrace = COALESCE(p_stacktrace, stacktrace),
         lock_token = NULL,
         locked_until_ms = NULL,
         attempts_made = attempts_made + 1
   WHERE queue = p_queue AND id = p_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  PERFORM publish_event(p_queue, 'waiting',
    jsonb_build_object('jobId', p_id, 'prev', 'active'));
  RETURN 1;
END;
$$;
CREATE FUNCTION bullmq.retry_jobs(p_queue text, p_state text, p_count integer, p_timestamp bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_moved integer;
BEGIN
  WITH batch AS (
    SELECT id FROM job
     WHERE queue = p_queue
       AND state = p_state::job_state
       AND (p_timestamp IS NULL OR finished_at_ms <= p_timestamp)
     ORDER BY finished_at_ms
     LIMIT p_count
  )
  UPDATE job j
     SET state = 'waiting',
         seq = nextval('job_seq'),
         finished_at_ms = NULL,
         processed_at_ms = NULL,
         return_value = NULL,
         failed_reason = NULL,
         stacktrace = NULL,
         attempts_made = 0,
         attempts_started = 0,
         lock_token = NULL,
         locked_until_ms = NULL
    FROM batch
   WHERE j.queue = p_queue AND j.id = batch.id;
  GET DIAGNOSTICS v_moved = ROW_COUNT;
  IF v_moved > 0 THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN v_moved;
END;
$$;
CREATE FUNCTION bullmq.scheduler_every_next_millis(p_prev bigint, p_every bigint, p_now bigint, p_offset bigint, p_start bigint) RETURNS bigint[]
    LANGUAGE plpgsql IMMUTABLE
    AS $$
DECLARE
  v_next   bigint;
  v_offset bigint := p_offset;
BEGIN
  IF p_prev IS NULL THEN
    IF p_start IS NOT NULL THEN
      v_next := GREATEST(p_start, p_now);
    ELSE
      v_next := p_now;
      IF p_offset IS NOT NULL AND p_offset > 0 THEN
        v_next := (p_now / p_every) * p_every + p_offset;
        IF v_next <= p_now THEN
          v_next := v_next + p_every;
        END IF;
      END IF;
    END IF;
  ELSE
    v_next := p_prev + p_every;
    IF v_next < p_now THEN
      v_next := (p_now / p_every) * p_every + p_every + COALESCE(p_offset, 0);
    END IF;
  END IF;
  IF v_offset IS NULL OR v_offset = 0 THEN
    v_offset := v_next - (v_next / p_every) * p_every;
  END IF;
  RETURN ARRAY[v_next, v_offset];
END;
$$;
CREATE FUNCTION bullmq.set_rate_limit(p_queue text, p_expire_ms bigint, p_now bigint) RETURNS void
    LANGUAGE sql
    SET search_path TO 'bullmq'
    AS $$
  INSERT INTO rate_limit (queue, points, expire_at_ms)
    VALUES (p_queue, 9007199254740991, p_now + p_expire_ms)
  ON CONFLICT (queue) DO UPDATE SET
    points = 9007199254740991,
    expire_at_ms = p_now + p_expire_ms;
$$;
CREATE FUNCTION bullmq.update_job_scheduler_next_millis(p_queue text, p_scheduler_id text, p_next_millis bigint, p_template_data jsonb, p_delayed_opts jsonb, p_now bigint, p_producer_id text) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_name   text;
  v_prev   bigint;
  v_every  bigint;
  v_start  bigint;
  v_offset bigint;
  v_data   jsonb;
  v_next   bigint := p_next_millis;
  v_new_offset bigint;
  v_em     bigint[];
  v_jobid  text;
  v_current text;
  v_delay  bigint;
  v_state  job_state;
  v_seq    bigint;
BEGIN
  SELECT name, next_run_ms, every_ms, start_date_ms, offset_ms, template_data
    INTO v_name, v_prev, v_every, v_start, v_offset, v_data
    FROM scheduler WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  IF NOT FOUND THEN
    RETURN NULL;
  END IF;
  IF v_every IS NULL THEN
    v_every := (p_delayed_opts #>> '{repeat,every}')::bigint;
  END IF;
  IF v_every IS NOT NULL THEN
    v_offset := COALESCE(v_offset, (p_delayed_opts #>> '{repeat,offset}')::bigint, 0);
    v_em := scheduler_every_next_millis(v_prev, v_every, p_now, v_offset, v_start);
    v_next := v_em[1];
    v_new_offset := v_em[2];
  END IF;
  v_current := 'repeat:' || p_scheduler_id || ':' || v_prev;
  IF p_producer_id IS DISTINCT FROM v_current THEN
    RETURN NULL;
  END IF;
  v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
  IF EXISTS (SELECT 1 FROM job WHERE queue = p_queue AND id = v_jobid) THEN
    PERFORM publish_event(p_queue, 'duplicated',
      jsonb_build_object('jobId', v_jobid));
    RETURN NULL;
  END IF;
  v_delay := GREATEST(v_next - p_now, 0);
  UPDATE scheduler
     SET next_run_ms = v_next,
         iteration_count = iteration_count + 1,
         offset_ms = COALESCE(offset_ms, v_new_offset),
         template_data = CASE
           WHEN p_template_data IS NOT NULL AND p_template_data <> '{}'::jsonb
             THEN p_template_data
           ELSE template_data
         END
   WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  v_seq := nextval('job_seq');
  v_state := CASE WHEN v_delay > 0 THEN 'delayed' ELSE 'waiting' END;
  INSERT INTO job (
    queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts,
    added_at_ms, process_at_ms, scheduler_id
  ) VALUES (
    p_queue, v_jobid, v_seq, v_name, v_state,
    COALESCE(NULLIF(v_data, '{}'::jsonb), p_template_data, '{}'::jsonb),
    COALESCE(p_delayed_opts, '{}'::jsonb)
      || jsonb_build_object('delay', v_delay, 'jobId', v_jobid),
    COALESCE((p_delayed_opts ->> 'priority')::integer, 0), v_delay,
    COALESCE((p_delayed_opts ->> 'attempts')::integer, 1),
    COALESCE((p_delayed_opts ->> 'timestamp')::bigint, p_now),
    CASE WHEN v_delay > 0 THEN v_next ELSE NULL END, p_scheduler_id
  )
  ON CONFLICT (queue, id) DO NOTHING;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  RETURN v_jobid;
END;
$$;
CREATE FUNCTION bullmq.update_progress(p_queue text, p_id text, p_progress jsonb) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_updated integer;
BEGIN
  UPDATE job SET progress = p_progress
   WHERE queue = p_queue AND id = p_id;
  GET DIAGNOSTICS v_updated = ROW_COUNT;
  IF v_updated > 0 THEN
    PERFORM publish_event(p_queue, 'progress',
      jsonb_build_object('jobId', p_id, 'data', p_progress::text));
  END IF;
  RETURN v_updated;
END;
$$;
CREATE FUNCTION public.remember_former_email() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    NEW.former_emails := (array_prepend(OLD.email COLLATE "default", array_remove(OLD.former_emails, NEW.email COLLATE "default")))[1:100];
    RETURN NEW;
END $$;
CREATE SEQUENCE bullmq.bullmq_jid_b83a886a5c437ccd9ac15473fd6f1788
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE bullmq.dedup (
    queue text NOT NULL,
    dedup_id text NOT NULL,
    job_id text NOT NULL,
    expire_at_ms bigint
);
CREATE TABLE bullmq.dedup_next (
    queue text NOT NULL,
    dedup_id text NOT NULL,
    payload jsonb NOT NULL
);
CREATE SEQUENCE bullmq.event_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE bullmq.event (
    queue text NOT NULL,
    id bigint DEFAULT nextval('bullmq.event_seq'::regclass) NOT NULL,
    event text NOT NULL,
    data jsonb DEFAULT '{}'::jsonb NOT NULL,
    created_at_ms bigint NOT NULL
);
CREATE TABLE bullmq.job_dependency (
    parent_queue text NOT NULL,
    parent_id text NOT NULL,
    child_queue text NOT NULL,
    child_id text NOT NULL,
    child_key text NOT NULL,
    status bullmq.dep_status DEFAULT 'pending'::bullmq.dep_status NOT NULL,
    value jsonb
);
CREATE TABLE bullmq.job_log (
    queue text NOT NULL,
    job_id text NOT NULL,
    idx bigint NOT NULL,
    "row" text NOT NULL
);
CREATE SEQUENCE bullmq.job_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE bullmq.meta (
    queue text NOT NULL,
    field text NOT NULL,
    value text
);
CREATE TABLE bullmq.metrics (
    queue text NOT NULL,
    kind text NOT NULL,
    count bigint DEFAULT 0 NOT NULL,
    prev_ts bigint,
    prev_count bigint DEFAULT 0 NOT NULL,
    data bigint[] DEFAULT '{}'::bigint[] NOT NULL
);
CREATE TABLE bullmq.migration (
    version integer NOT NULL,
    name text NOT NULL,
    min_client_version integer NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE bullmq.rate_limit (
    queue text NOT NULL,
    points bigint DEFAULT 0 NOT NULL,
    expire_at_ms bigint NOT NULL
);
CREATE SEQUENCE bullmq.relay_inbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE bullmq.relay_inbox_id_seq OWNED BY bullmq.relay_inbox.id;
CREATE SEQUENCE bullmq.relay_mid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE bullmq.relay_node (
    ns text NOT NULL,
    node_id text NOT NULL,
    lease_until timestamp with time zone NOT NULL,
    registered_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    last_heartbeat timestamp with time zone,
    info jsonb DEFAULT '{}'::jsonb NOT NULL,
    backlog integer DEFAULT 0 NOT NULL,
    dropped bigint DEFAULT 0 NOT NULL,
    in_flight bigint[] DEFAULT '{}'::bigint[] NOT NULL
);
CREATE TABLE bullmq.relay_retained (
    ns text NOT NULL,
    topic text NOT NULL,
    mid bigint NOT NULL,
    ts bigint NOT NULL,
    data text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE bullmq.relay_subscription (
    ns text NOT NULL,
    node_id text NOT NULL,
    endpoint_id text NOT NULL,
    pattern text NOT NULL,
    root text
);
CREATE TABLE bullmq.scheduler (
    queue text NOT NULL,
    scheduler_id text NOT NULL,
    name text,
    next_run_ms bigint,
    pattern text,
    every_ms bigint,
    tz text,
    start_date_ms bigint,
    end_date_ms bigint,
    limit_count integer,
    iteration_count integer DEFAULT 0 NOT NULL,
    template_data jsonb,
    template_opts jsonb,
    producer_id text,
    offset_ms bigint
);
CREATE TABLE public._prisma_migrations (
    id character varying(36) NOT NULL,
    checksum character varying(64) NOT NULL,
    finished_at timestamp with time zone,
    migration_name character varying(255) NOT NULL,
    logs text,
    rolled_back_at timestamp with time zone,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    applied_steps_count integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.applications (
    id text NOT NULL COLLATE pg_catalog."C",
    public_key text NOT NULL COLLATE pg_catalog."C",
    secret_hash text NOT NULL,
    previous_secret_hash text,
    previous_secret_expires_at timestamp(3) with time zone,
    token_key text NOT NULL,
    settings jsonb NOT NULL,
    version integer DEFAULT 1 NOT NULL,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    deleted_at timestamp(3) with time zone,
    templates jsonb
);
CREATE TABLE public.clients (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    redirect_uris text[],
    post_logout_redirect_uris text[],
    secret_hash text,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public.counters (
    key text NOT NULL COLLATE pg_catalog."C",
    count integer NOT NULL,
    resets_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.erasures (
    mark integer NOT NULL,
    erased_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.events (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    data jsonb NOT NULL,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public.former_webhook_secrets (
    id text NOT NULL COLLATE pg_catalog."C",
    webhook_id text NOT NULL COLLATE pg_catalog."C",
    secret text NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.grants (
    id text NOT NULL COLLATE pg_catalog."C",
    client_id text NOT NULL COLLATE pg_catalog."C",
    session_id text NOT NULL COLLATE pg_catalog."C",
    seed text NOT NULL,
    redirect_uri text NOT NULL,
    scope text NOT NULL,
    nonce text,
    code_challenge text,
    counter integer DEFAULT 0 NOT NULL,
    refreshed_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.id_token_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    public_jwk jsonb NOT NULL,
    private_key text NOT NULL,
    signs_from timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone
);
CREATE TABLE public.link_requests (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    email text COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    seed text NOT NULL,
    token_hash text NOT NULL COLLATE pg_catalog."C",
    redirect_url text NOT NULL,
    locale text,
    code_challenge text,
    via_confirm boolean NOT NULL,
    has_code boolean NOT NULL,
    client_ip text,
    user_agent text,
    status public.link_status DEFAULT 'pending'::public.link_status NOT NULL,
    delivery public.mail_delivery NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    due_at timestamp(3) with time zone,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    sent_at timestamp(3) with time zone,
    used_at timestamp(3) with time zone,
    expires_at timestamp(3) with time zone NOT NULL,
    kind public.link_kind DEFAULT 'sign_in'::public.link_kind NOT NULL,
    inviter_name text,
    moving_user_id text COLLATE pg_catalog."C",
    other_due_at timestamp(3) with time zone,
    relay_id text,
    suppressed_reason public.suppressed_reason,
    feedback public.mail_feedback,
    feedback_detail text,
    attempt text,
    traceparent text,
    refusals jsonb,
    unsent_at timestamp(3) with time zone,
    feedback_at timestamp(3) with time zone
);
CREATE TABLE public.lock_outs (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    email text COLLATE pg_catalog."C",
    left_emails text[],
    reason text NOT NULL,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE public.sessions (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    seed text NOT NULL,
    counter integer DEFAULT 0 NOT NULL,
    client_ip text,
    user_agent text,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    refreshed_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.signing_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    public_jwk jsonb NOT NULL,
    private_key text NOT NULL,
    signs_from timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone
);
CREATE TABLE public.suppressions (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    request_id text NOT NULL COLLATE pg_catalog."C",
    detail text,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.throttles (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    email text COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    kind text NOT NULL,
    limit_name text NOT NULL,
    limit_max integer NOT NULL,
    counter_key text NOT NULL COLLATE pg_catalog."C",
    count integer NOT NULL,
    client_ips text[],
    created_at timestamp(3) with time zone NOT NULL,
    last_at timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.totals (
    hour timestamp(3) with time zone NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL
);
CREATE TABLE public.users (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    name text,
    email_verified boolean DEFAULT false NOT NULL,
    status public.user_status DEFAULT 'active'::public.user_status NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    claims jsonb DEFAULT '{}'::jsonb NOT NULL,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    last_login_at timestamp(3) with time zone,
    former_emails text[] DEFAULT ARRAY[]::text[],
    external_id text COLLATE pg_catalog."C"
);
CREATE TABLE public.webhook_deliveries (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    webhook_id text NOT NULL COLLATE pg_catalog."C",
    event_id text NOT NULL COLLATE pg_catalog."C",
    status public.webhook_delivery_status DEFAULT 'pending'::public.webhook_delivery_status NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    response_status integer,
    last_error text,
    due_at timestamp(3) with time zone,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    delivered_at timestamp(3) with time zone
);
CREATE TABLE public.webhooks (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    url text NOT NULL,
    events text[],
    secret text NOT NULL,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    disabled_at timestamp(3) with time zone
);
CREATE TABLE public.workers (
    id text NOT NULL COLLATE pg_catalog."C",
    host text NOT NULL,
    pid integer NOT NULL,
    version text NOT NULL,
    ways jsonb NOT NULL,
    started_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    seen_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
ALTER TABLE ONLY bullmq.relay_inbox ALTER COLUMN id SET DEFAULT nextval('bullmq.relay_inbox_id_seq'::regclass);
INSERT INTO bullmq.event VALUES ('mail', 1, 'added', '{"name": "mail", "jobId": "mlr_0my218aum000d720924b4208fb"}', 1798145208929);
INSERT INTO bullmq.event VALUES ('mail', 2, 'waiting', '{"jobId": "mlr_0my218aum000d720924b4208fb"}', 1798145208931);
INSERT INTO bullmq.event VALUES ('mail', 3, 'active', '{"prev": "waiting", "jobId": "mlr_0my218aum000d720924b4208fb"}', 1798145208950);
INSERT INTO bullmq.event VALUES ('mail', 4, 'completed', '{"prev": "active", "jobId": "mlr_0my218aum000d720924b4208fb", "returnvalue": "null"}', 1798145208987);
INSERT INTO bullmq.event VALUES ('mail', 5, 'drained', '{}', 1798145208989);
INSERT INTO bullmq.event VALUES ('mail', 6, 'added', '{"name": "mail", "jobId": "mlr_0my218b9j000d9db88e137abbc"}', 1798145209389);
INSERT INTO bullmq.event VALUES ('mail', 7, 'waiting', '{"jobId": "mlr_0my218b9j000d9db88e137abbc"}', 1798145209389);
INSERT INTO bullmq.event VALUES ('mail', 8, 'active', '{"prev": "waiting", "jobId": "mlr_0my218b9j000d9db88e137abbc"}', 1798145209416);
INSERT INTO bullmq.event VALUES ('mail', 9, 'completed', '{"prev": "active", "jobId": "mlr_0my218b9j000d9db88e137abbc", "returnvalue": "null"}', 1798145209425);
INSERT INTO bullmq.event VALUES ('mail', 10, 'drained', '{}', 1798145209426);
INSERT INTO bullmq.event VALUES ('mail', 11, 'added', '{"name": "mail", "jobId": "mlr_0my218d8k00006f4a6d854de0f"}', 1798145211942);
INSERT INTO bullmq.event VALUES ('mail', 12, 'waiting', '{"jobId": "mlr_0my218d8k00006f4a6d854de0f"}', 1798145211942);
INSERT INTO bullmq.event VALUES ('mail', 13, 'active', '{"prev": "waiting", "jobId": "mlr_0my218d8k00006f4a6d854de0f"}', 1798145211952);
INSERT INTO bullmq.event VALUES ('mail', 14, 'completed', '{"prev": "active", "jobId": "mlr_0my218d8k00006f4a6d854de0f", "returnvalue": "null"}', 1798145211957);
INSERT INTO bullmq.event VALUES ('mail', 15, 'drained', '{}', 1798145211969);
INSERT INTO bullmq.event VALUES ('mail', 16, 'added', '{"name": "mail", "jobId": "mlr_0my218de30005d715ade17da4b"}', 1798145212142);
INSERT INTO bullmq.event VALUES ('mail', 17, 'waiting', '{"jobId": "mlr_0my218de30005d715ade17da4b"}', 1798145212142);
INSERT INTO bullmq.event VALUES ('mail', 18, 'active', '{"prev": "waiting", "jobId": "mlr_0my218de30005d715ade17da4b"}', 1798145212146);
INSERT INTO bullmq.event VALUES ('mail', 19, 'completed', '{"prev": "active", "jobId": "mlr_0my218de30005d715ade17da4b", "returnvalue": "null"}', 1798145212166);
INSERT INTO bullmq.event VALUES ('mail', 20, 'drained', '{}', 1798145212171);
INSERT INTO bullmq.event VALUES ('mail', 21, 'added', '{"name": "mail", "jobId": "mlr_0my218dko000555fcd619df567"}', 1798145212371);
INSERT INTO bullmq.event VALUES ('mail', 22, 'waiting', '{"jobId": "mlr_0my218dko000555fcd619df567"}', 1798145212371);
INSERT INTO bullmq.event VALUES ('mail', 23, 'active', '{"prev": "waiting", "jobId": "mlr_0my218dko000555fcd619df567"}', 1798145212378);
INSERT INTO bullmq.event VALUES ('mail', 24, 'completed', '{"prev": "active", "jobId": "mlr_0my218dko000555fcd619df567", "returnvalue": "null"}', 1798145212390);
INSERT INTO bullmq.event VALUES ('mail', 25, 'drained', '{}', 1798145212411);
INSERT INTO bullmq.event VALUES ('mail', 26, 'added', '{"name": "mail", "jobId": "mlr_0my218ez700090ad71cf766740"}', 1798145214190);
INSERT INTO bullmq.event VALUES ('mail', 27, 'waiting', '{"jobId": "mlr_0my218ez700090ad71cf766740"}', 1798145214190);
INSERT INTO bullmq.event VALUES ('mail', 28, 'active', '{"prev": "waiting", "jobId": "mlr_0my218ez700090ad71cf766740"}', 1798145214207);
INSERT INTO bullmq.event VALUES ('mail', 29, 'completed', '{"prev": "active", "jobId": "mlr_0my218ez700090ad71cf766740", "returnvalue": "null"}', 1798145214214);
INSERT INTO bullmq.event VALUES ('mail', 30, 'drained', '{}', 1798145214228);
INSERT INTO bullmq.event VALUES ('mail', 31, 'added', '{"name": "mail", "jobId": "mlr_0my218fh5000634b73ab5e6307"}', 1798145214837);
INSERT INTO bullmq.event VALUES ('mail', 32, 'waiting', '{"jobId": "mlr_0my218fh5000634b73ab5e6307"}', 1798145214838);
INSERT INTO bullmq.event VALUES ('mail', 33, 'active', '{"prev": "waiting", "jobId": "mlr_0my218fh5000634b73ab5e6307"}', 1798145214864);
INSERT INTO bullmq.event VALUES ('mail', 34, 'completed', '{"prev": "active", "jobId": "mlr_0my218fh5000634b73ab5e6307", "returnvalue": "null"}', 1798145214877);
INSERT INTO bullmq.event VALUES ('mail', 35, 'drained', '{}', 1798145214882);
INSERT INTO bullmq.event VALUES ('mail', 36, 'added', '{"name": "mail", "jobId": "mlr_0my218fq00005e95db1cdc30ea"}', 1798145215168);
INSERT INTO bullmq.event VALUES ('mail', 37, 'waiting', '{"jobId": "mlr_0my218fq00005e95db1cdc30ea"}', 1798145215168);
INSERT INTO bullmq.event VALUES ('mail', 38, 'active', '{"prev": "waiting", "jobId": "mlr_0my218fq00005e95db1cdc30ea"}', 1798145215186);
INSERT INTO bullmq.event VALUES ('mail', 39, 'completed', '{"prev": "active", "jobId": "mlr_0my218fq00005e95db1cdc30ea", "returnvalue": "null"}', 1798145215194);
INSERT INTO bullmq.event VALUES ('mail', 40, 'drained', '{}', 1798145215208);
INSERT INTO bullmq.event VALUES ('mail', 41, 'added', '{"name": "mail", "jobId": "mlr_0my218gvl000b3c76b6833890a"}', 1798145216649);
INSERT INTO bullmq.event VALUES ('mail', 42, 'waiting', '{"jobId": "mlr_0my218gvl000b3c76b6833890a"}', 1798145216649);
INSERT INTO bullmq.event VALUES ('mail', 43, 'active', '{"prev": "waiting", "jobId": "mlr_0my218gvl000b3c76b6833890a"}', 1798145216667);
INSERT INTO bullmq.event VALUES ('mail', 44, 'completed', '{"prev": "active", "jobId": "mlr_0my218gvl000b3c76b6833890a", "returnvalue": "null"}', 1798145216673);
INSERT INTO bullmq.event VALUES ('mail', 45, 'drained', '{}', 1798145216673);
INSERT INTO bullmq.event VALUES ('mail', 46, 'added', '{"name": "mail", "jobId": "mlr_0my218hqp0006f2841eabc21db"}', 1798145217768);
INSERT INTO bullmq.event VALUES ('mail', 47, 'waiting', '{"jobId": "mlr_0my218hqp0006f2841eabc21db"}', 1798145217768);
INSERT INTO bullmq.event VALUES ('mail', 48, 'active', '{"prev": "waiting", "jobId": "mlr_0my218hqp0006f2841eabc21db"}', 1798145217780);
INSERT INTO bullmq.event VALUES ('mail', 49, 'completed', '{"prev": "active", "jobId": "mlr_0my218hqp0006f2841eabc21db", "returnvalue": "null"}', 1798145217820);
INSERT INTO bullmq.event VALUES ('mail', 50, 'drained', '{}', 1798145217821);
INSERT INTO bullmq.event VALUES ('mail', 51, 'added', '{"name": "mail", "jobId": "mlr_0my218i4v00092f7cab0beaf18"}', 1798145218291);
INSERT INTO bullmq.event VALUES ('mail', 52, 'waiting', '{"jobId": "mlr_0my218i4v00092f7cab0beaf18"}', 1798145218291);
INSERT INTO bullmq.event VALUES ('mail', 53, 'active', '{"prev": "waiting", "jobId": "mlr_0my218i4v00092f7cab0beaf18"}', 1798145218316);
INSERT INTO bullmq.event VALUES ('mail', 54, 'completed', '{"prev": "active", "jobId": "mlr_0my218i4v00092f7cab0beaf18", "returnvalue": "null"}', 1798145218341);
INSERT INTO bullmq.event VALUES ('mail', 55, 'drained', '{}', 1798145218342);
INSERT INTO bullmq.event VALUES ('mail', 56, 'added', '{"name": "mail", "jobId": "mlr_0my218ib3000021b04d207f587"}', 1798145218513);
INSERT INTO bullmq.event VALUES ('mail', 57, 'waiting', '{"jobId": "mlr_0my218ib3000021b04d207f587"}', 1798145218513);
INSERT INTO bullmq.event VALUES ('mail', 58, 'active', '{"prev": "waiting", "jobId": "mlr_0my218ib3000021b04d207f587"}', 1798145218544);
INSERT INTO bullmq.event VALUES ('mail', 59, 'completed', '{"prev": "active", "jobId": "mlr_0my218ib3000021b04d207f587", "returnvalue": "null"}', 1798145218587);
INSERT INTO bullmq.event VALUES ('mail', 60, 'drained', '{}', 1798145218588);
INSERT INTO bullmq.event VALUES ('mail', 61, 'added', '{"name": "mail", "jobId": "mlr_0my218iuj0004f282519ae84e2"}', 1798145219215);
INSERT INTO bullmq.event VALUES ('mail', 62, 'waiting', '{"jobId": "mlr_0my218iuj0004f282519ae84e2"}', 1798145219215);
INSERT INTO bullmq.event VALUES ('mail', 63, 'active', '{"prev": "waiting", "jobId": "mlr_0my218iuj0004f282519ae84e2"}', 1798145219250);
INSERT INTO bullmq.event VALUES ('mail', 64, 'completed', '{"prev": "active", "jobId": "mlr_0my218iuj0004f282519ae84e2", "returnvalue": "null"}', 1798145219277);
INSERT INTO bullmq.event VALUES ('mail', 65, 'drained', '{}', 1798145219278);
INSERT INTO bullmq.event VALUES ('mail', 66, 'added', '{"name": "mail", "jobId": "mlr_0my218n7o000105052afdd8f1c"}', 1798145224864);
INSERT INTO bullmq.event VALUES ('mail', 67, 'waiting', '{"jobId": "mlr_0my218n7o000105052afdd8f1c"}', 1798145224864);
INSERT INTO bullmq.event VALUES ('mail', 68, 'active', '{"prev": "waiting", "jobId": "mlr_0my218n7o000105052afdd8f1c"}', 1798145224876);
INSERT INTO bullmq.event VALUES ('mail', 69, 'completed', '{"prev": "active", "jobId": "mlr_0my218n7o000105052afdd8f1c", "returnvalue": "null"}', 1798145224899);
INSERT INTO bullmq.event VALUES ('mail', 70, 'drained', '{}', 1798145224900);
INSERT INTO bullmq.event VALUES ('mail', 71, 'added', '{"name": "mail", "jobId": "mlr_0my219efj000404472d72abe36"}', 1798145260171);
INSERT INTO bullmq.event VALUES ('mail', 72, 'waiting', '{"jobId": "mlr_0my219efj000404472d72abe36"}', 1798145260172);
INSERT INTO bullmq.event VALUES ('mail', 73, 'added', '{"name": "mail", "jobId": "mlr_0my219eon00000fc534de0857f"}', 1798145260470);
INSERT INTO bullmq.event VALUES ('mail', 74, 'waiting', '{"jobId": "mlr_0my219eon00000fc534de0857f"}', 1798145260470);
INSERT INTO bullmq.job VALUES ('mail', 'mlr_0my219efj000404472d72abe36', 15, 'mail', 'waiting', '{"ids": ["mlr_0my219efj000404472d72abe36"], "attempts": 0}', '{"jobId": "mlr_0my219efj000404472d72abe36", "attempts": 0, "priority": 1, "removeOnFail": true, "removeOnComplete": true}', 1, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 1798145260120, NULL, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, NULL, NULL, 0, false);
INSERT INTO bullmq.job VALUES ('mail', 'mlr_0my219eon00000fc534de0857f', 16, 'mail', 'waiting', '{"ids": ["mlr_0my219eon00000fc534de0857f"], "attempts": 0}', '{"jobId": "mlr_0my219eon00000fc534de0857f", "attempts": 0, "priority": 1, "removeOnFail": true, "removeOnComplete": true}', 1, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 1798145260458, NULL, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, NULL, NULL, 0, false);
INSERT INTO bullmq.meta VALUES ('mail', 'opts.maxLenEvents', '100');
INSERT INTO bullmq.meta VALUES ('mail', 'version', 'bullmq:6.7.12');
INSERT INTO bullmq.meta VALUES ('mail', 'stalled-check', '1798145223882');
INSERT INTO bullmq.migration VALUES (1, '0001_schema', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (2, '0002_functions', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (3, '0003_dedup_stale_key', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (4, '0004_relay', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (5, '0005_flow_parent_release', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (6, '0006_dedup_reschedule', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (7, '0007_obliterate_dedup_lock_order', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (8, '0008_bulk_dedup_lock_order', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (9, '0009_obliterate_bounded_dedup_locks', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (10, '0010_obliterate_finalization_lock', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (11, '0011_obliterate_producer_lock', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (12, '0012_move_active_to_wait_lock_check', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO bullmq.migration VALUES (13, '0013_get_range_ascending', 6, '2026-12-24 20:46:29.049581+00');
INSERT INTO public._prisma_migrations VALUES ('04576c85-6f48-4406-b3a5-00688e36c29d', 'd550b4be19f3212baecfbae3dca39efcd41900de8a5a18a47eed728f811a8708', '2026-12-24 20:46:28.526389+00', '20261221151001_init', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.356314+00', 1);
INSERT INTO public._prisma_migrations VALUES ('646b2c75-c69b-4eef-967e-945eb048a2ab', '356edc0b2b9ecc11852b1a152d3d4e5477aa4e0698e7e3b6c923fe1620f9dfb2', '2026-12-24 20:46:28.552084+00', '20261224050000_lock_outs', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.531356+00', 1);
INSERT INTO public._prisma_migrations VALUES ('145a675f-6570-43c6-9ea6-0875d9c1398a', '50658e5a72277ba2d8f1f93e7f2c742e72b29c050833b53989752fa640766dc2', '2026-12-24 20:46:28.57588+00', '20261224050100_former_emails', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.552582+00', 1);
INSERT INTO public._prisma_migrations VALUES ('7c790046-ac33-4f53-90d6-bbd369fb165f', 'b235e840f3dc3a579ab6918fb0365097205c9aaf759683963d0b46e25d9ca99c', '2026-12-24 20:46:28.595588+00', '20261224050200_former_emails_from_events', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.579042+00', 1);
INSERT INTO public._prisma_migrations VALUES ('5a6f44a7-9ea1-4734-8ac8-ae6375b1723a', 'c06e8b52454388d3942026433c5afdd47e2c7402851224c5fe87a99127b14eac', '2026-12-24 20:46:28.611487+00', '20261224050300_sessions_by_application', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.596548+00', 1);
INSERT INTO public._prisma_migrations VALUES ('74a8e1a4-7932-4779-9348-53120d001aee', 'f0681415cdf259509613894e1aeb5fbfb565c685cfbaa39971d812840a08f4af', '2026-12-24 20:46:28.629936+00', '20261224050400_due_mail_by_application', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.612413+00', 1);
INSERT INTO public._prisma_migrations VALUES ('44053d44-db8c-44ac-92ff-9569b7e96edf', 'dd6870196f8307acd748c932d0f920dc0d35054e7cff611116eaefc7174b5a8c', '2026-12-24 20:46:28.646929+00', '20261224050500_due_deliveries_by_webhook', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.631237+00', 1);
INSERT INTO public._prisma_migrations VALUES ('cb66c198-2132-4cef-9440-df285f2a1d5e', '4a75613be96751816453f72464153c202ddf783b0e6f767d598fb75f4488f86b', '2026-12-24 20:46:28.668561+00', '20261224120000_link_kinds_and_feedback', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.647649+00', 1);
INSERT INTO public._prisma_migrations VALUES ('adc59e8c-2ed6-40ea-800b-227929d44696', 'c42e67a78d7ca50349728247c178494615540b3acfd5c67b22a4141d127a6de8', '2026-12-24 20:46:28.699962+00', '20261224120100_suppressions', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.669436+00', 1);
INSERT INTO public._prisma_migrations VALUES ('63b22550-1cbf-4cd2-a807-60c3f7f028f8', '1164999396aa8276380e5cf08b2f948e87bb145b9b8e263ecb51d885b72548cf', '2026-12-24 20:46:28.723636+00', '20261224120200_links_by_relay_id', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.706361+00', 1);
INSERT INTO public._prisma_migrations VALUES ('ad598e91-d918-4c42-960a-b77c7bc56a0d', '01f4f46a1e69cc2e7891b235a5e27f91253045efebbc62df628601a72d3f2f23', '2026-12-24 20:46:28.740274+00', '20261224120200_suppressions_by_request', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.724726+00', 1);
INSERT INTO public._prisma_migrations VALUES ('a3d347dd-e11e-4338-a635-6c64beda84cd', '4cf5101732dbba52447a2ed4a3b3d34a301d19c62c3151f34fd25985773b91d1', '2026-12-24 20:46:28.755633+00', '20261224120300_mail_templates', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.743316+00', 1);
INSERT INTO public._prisma_migrations VALUES ('1bbae74f-2c26-4c69-90cd-7b6d5eae4571', 'f0869f5f175782bc886cfc513cc7b46a1ba8d48b67543f6928ea9ba5d706bf45', '2026-12-24 20:46:28.767451+00', '20261224130000_external_id', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.756262+00', 1);
INSERT INTO public._prisma_migrations VALUES ('9f1398e5-2ba2-4cbb-8805-1ab934361236', '95a1f830eab97a6c533ae4668e830ee93c97ab7463ed580592e299d5b57fe049', '2026-12-24 20:46:28.787463+00', '20261224130100_users_by_external_id', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.768478+00', 1);
INSERT INTO public._prisma_migrations VALUES ('2b976bb0-ff02-4d68-b2af-3e5428706c46', '38b713657ce4f27fd1466b4c0e98b6b45e65f195d647c9cb70bb1eab1fad3527', '2026-12-24 20:46:28.821688+00', '20261224170000_clients', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.7899+00', 1);
INSERT INTO public._prisma_migrations VALUES ('4fa578de-1250-4120-96df-717ab963090e', '9e692cf195e754fe5516b7ce01924ff2500764e5b28600660068ae8212b38831', '2026-12-24 20:46:28.857171+00', '20261224170500_grants', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.828658+00', 1);
INSERT INTO public._prisma_migrations VALUES ('a38dd3a6-406a-4bba-90ba-2ebe52d6adcf', 'f52369cb351b152b82c925c285ae772710e046b6254ea4ebbeb7af58ccaa5292', '2026-12-24 20:46:28.866191+00', '20261224170600_link_attempts', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.858148+00', 1);
INSERT INTO public._prisma_migrations VALUES ('1438f30c-b493-4096-93dd-719d3af88161', 'fbd89f72f34f9fadd61dbe7269eb5be576c1c95f2cb6a661ecd0e201de64b86c', '2026-12-24 20:46:28.881357+00', '20261224171000_workers', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.866586+00', 1);
INSERT INTO public._prisma_migrations VALUES ('6cce5ac4-93a4-41ad-b2ec-2f2010574a32', '9c273dd9a39f71ddba817d044a8a2172353cdfb4b412676d93193ab3f928a2e0', '2026-12-24 20:46:28.903318+00', '20261224171001_former_webhook_secrets', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.883597+00', 1);
INSERT INTO public._prisma_migrations VALUES ('40657593-9759-4ade-87d7-8d69fb352c14', '7bfd0ab14f5de2b8b6f6f8887f3e53dd313747016a8112ec7e4e7c88ab34e533', '2026-12-24 20:46:28.915346+00', '20261224171002_traceparent', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.903733+00', 1);
INSERT INTO public._prisma_migrations VALUES ('375d17d5-d227-42d4-ba79-90e8d9475411', '7aa67966f09e7e9888a803d5703df233587e0669dcf4bf12616f4eea0918de4a', '2026-12-24 20:46:28.943412+00', '20261224173000_throttles_and_totals', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.915725+00', 1);
INSERT INTO public._prisma_migrations VALUES ('fa38fea1-2cb2-41b1-90a3-c8812ae9cbbe', '31edde87829b52af0815718fd1d411489d1bfcad6be13540b5ac0096425cbc06', '2026-12-24 20:46:28.952628+00', '20261224173001_link_refusals', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.94574+00', 1);
INSERT INTO public._prisma_migrations VALUES ('e9e990d6-3027-4d68-aa51-fdd119aedac5', 'c0c0168b90cc84fb58ffac98344f981b0406360eb7d7c23551c83501bd7a048e', '2026-12-24 20:46:28.971071+00', '20261224201500_events_by_person', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:46:28.953093+00', 1);
INSERT INTO public.applications VALUES ('app_0my2184z70000921102f2f4ab6', 'za_pub_3e63bdab9c719641cafed1acec066888726e9de2439ce217', '5V0YJiKuIqYf93wEkEIYUKraRzwsIZl_l8TCqhrxH9s', NULL, NULL, 'v1.4ad2ec67d976.5vcUvvp2ZRkMLakYBxYUsdYSF-zvwaMZ-6WRRlxZjlaruKL6K93c2T2UolTHSoJiTBljDy401J7bAbLX', '{"name": "Acme", "texts": {"en": {"subject": "Your way in to Acme"}}, "branding": {"color": "#0f766e"}, "reply_to": "help@acme.example.com", "link_mode": "confirm", "mail_from": "Acme <hello@acme.example.com>", "include_code": true, "mail_headers": {"X-Team": "growth"}, "redirect_uris": ["https://app.example.com/cb"], "allow_generate": true, "sends_per_address": 2}', 2, '2026-12-24 20:46:41.366+00', NULL, '{"invitation": {"en": {"text": "Join us:\n{{link}}", "subject": "{{inviter_name}} wants you at Acme"}}}');
INSERT INTO public.clients VALUES ('cli_0my218drn000297e4755913642', 'app_0my2184z70000921102f2f4ab6', 'Wiki', '{https://client.example.com/callback}', '{https://client.example.com/signed-out}', 'vxsLqyZrDvipW7o5tvUdhXHVZ1kX3blfnL2hdV_ncOw', '2026-12-24 20:46:53.808+00');
INSERT INTO public.clients VALUES ('cli_0my218esy00042dfd28ec3968a', 'app_0my2184z70000921102f2f4ab6', 'Phone', '{https://client.example.com/callback}', '{}', NULL, '2026-12-24 20:46:53.965+00');
INSERT INTO public.counters VALUES ('0121ab8f78fb6279b36c49c9be942c613465a0df3c3bbec2', 1, '2026-12-24 21:01:48.852+00');
INSERT INTO public.counters VALUES ('36ebba8cecc2e5606daf2889fbdbc050b7282eb18683ea74', 1, '2026-12-24 21:01:48.852+00');
INSERT INTO public.counters VALUES ('0ad1f532d68b549038f224b5d48bcb1e4d6537987f504726', 1, '2026-12-24 21:01:49.355+00');
INSERT INTO public.counters VALUES ('11742c3123228695bd527f100d184e35d37234222c0d0d43', 1, '2026-12-24 21:01:49.355+00');
INSERT INTO public.counters VALUES ('535087f5838e796d65f57859f0b133ac604917fab7b65e38', 1, '2026-12-24 21:01:51.91+00');
INSERT INTO public.counters VALUES ('6654e6a00c6dd4b6d9d31f16048411bb9fafac50b077b2fa', 1, '2026-12-24 21:01:51.91+00');
INSERT INTO public.counters VALUES ('27c7ef5823d58962b2f3ef90effe5c7cb7639c55ba72bd14', 2, '2026-12-24 21:01:52.108+00');
INSERT INTO public.counters VALUES ('95d441ae676fe7b2021efa6e3972f836ced0927d511430cd', 2, '2026-12-24 21:01:52.108+00');
INSERT INTO public.counters VALUES ('30b7974ea524226afc372295d8e0d421f480da16e0aa10c0', 1, '2026-12-24 21:01:54.165+00');
INSERT INTO public.counters VALUES ('4ca3f9887909cd38a5ff6f628da056b688785df5a2e0df20', 1, '2026-12-24 21:01:54.165+00');
INSERT INTO public.counters VALUES ('404f375e090bd29342afbf1e5572d977da2172ce92b79f8b', 1, '2026-12-24 21:01:54.81+00');
INSERT INTO public.counters VALUES ('c17ab104d4258ca976ba5f96d5deb6ced7e2e5c79b8d4983', 1, '2026-12-24 21:01:54.81+00');
INSERT INTO public.counters VALUES ('5e4640ce6f59d950c5e4f3b5896590b159eb7debee927e2f', 1, '2026-12-24 21:01:55.129+00');
INSERT INTO public.counters VALUES ('7c388a2705abdb6762b20569aa0df3d14bb78167b85623ac', 1, '2026-12-24 21:01:55.129+00');
INSERT INTO public.counters VALUES ('00e211aa17fc96c7db21470cdcb11e11e95c3c91f5a597a8', 2, '2026-12-24 21:01:55.363+00');
INSERT INTO public.counters VALUES ('572620da70ac1db061d247f65393117d65c97ba7cc95e9cd', 2, '2026-12-24 21:01:55.363+00');
INSERT INTO public.counters VALUES ('487056bb7eff6ec0ad4dfc53b08aa784f8fa6e79e2e8d5aa', 1, '2026-12-24 21:01:56.631+00');
INSERT INTO public.counters VALUES ('66ce50eeaaa3d923e66133da872c7992f67b83e22b30e01e', 1, '2026-12-24 21:01:56.631+00');
INSERT INTO public.counters VALUES ('117c9e2a4d0d3ab8b675af543c16c9c6a36321d4a67fd829', 1, '2026-12-24 21:01:56.867+00');
INSERT INTO public.counters VALUES ('f54ab66b5219b4fa38d7da3ccae77c477107379d0cb82b89', 1, '2026-12-24 21:01:56.867+00');
INSERT INTO public.counters VALUES ('16d4e7911d764660954b832f26fd64d7faa6258e92d166c5', 1, '2026-12-24 21:01:57.746+00');
INSERT INTO public.counters VALUES ('3d326264a946c9c4fdc418f0b0341ea1c4a36c6f1c510c49', 1, '2026-12-24 21:01:57.746+00');
INSERT INTO public.counters VALUES ('5c4a02d1307257f831941a96f1a677e43f3e1aac4ff5afcc', 1, '2026-12-24 21:01:58.107+00');
INSERT INTO public.counters VALUES ('630232c1d72bd6ab1e1327b0500bc654976a39a7f4b4aab4', 1, '2026-12-24 21:01:58.107+00');
INSERT INTO public.counters VALUES ('b69e2bf8a9250c9eafb284e39da38bc15014fbff5c1b9062', 1, '2026-12-24 21:01:58.257+00');
INSERT INTO public.counters VALUES ('c41f82457c3a70d18d52f7af344e651731df2dee5af3ea7f', 1, '2026-12-24 21:01:58.257+00');
INSERT INTO public.counters VALUES ('c0cd7b0207cca7ed27ec6d66fe076fb079cee7cc3110d324', 1, '2026-12-24 21:01:58.486+00');
INSERT INTO public.counters VALUES ('fa04d9abf5f0ce1009383f6f4a754c0b134d0c8dda565c05', 1, '2026-12-24 21:01:58.486+00');
INSERT INTO public.counters VALUES ('a6a939625f3789fd9fef5921afc9abd7fa5ad481ebfddef3', 1, '2026-12-24 21:01:59.181+00');
INSERT INTO public.counters VALUES ('fd5674946ce41d39204b19e6a57f9ed313504b5ff5df95b8', 1, '2026-12-24 21:01:59.181+00');
INSERT INTO public.counters VALUES ('5ea7db853d29543dfda6b806eb2873b92606930362c1a816', 1, '2026-12-24 21:01:59.412+00');
INSERT INTO public.counters VALUES ('86d5614d82030901bc9a30b773081749476abb6d33c7d805', 1, '2026-12-24 21:01:59.412+00');
INSERT INTO public.counters VALUES ('21ab7603b3f63263316159f9d7d346406be4040827288426', 1, '2026-12-24 21:02:04.842+00');
INSERT INTO public.counters VALUES ('fbbf22a8dd016d9d86997c93164c86afd661cb28433a9259', 1, '2026-12-24 21:02:04.842+00');
INSERT INTO public.counters VALUES ('03269eb8edad442971c2a0e512e289fbacc62392b965f9f9', 1, '2026-12-24 21:02:05.148+00');
INSERT INTO public.counters VALUES ('36c7ac157a75436ec7f1da431cb6009ac938011d02885dd4', 3, '2026-12-24 21:01:55.363+00');
INSERT INTO public.counters VALUES ('ccbc5540a54c9b09115c2ff5fd2c364366ec182bef896c7e', 1, '2026-12-24 21:02:05.148+00');
INSERT INTO public.counters VALUES ('ad4ff142948f93bd200e2c2ad64ecc6d0401dd7623ddd100', 4, '2026-12-24 21:01:54.165+00');
INSERT INTO public.counters VALUES ('b02c80dc16cb08a1b29ffee7296f1a8511a07a236b1fbec2', 1, '2026-12-24 21:02:40.117+00');
INSERT INTO public.counters VALUES ('c980d8b7d1c38c25d9d6d7b9fcfa52aab69328a92d30576e', 1, '2026-12-24 21:02:40.117+00');
INSERT INTO public.counters VALUES ('44a86bf3ed8626f19b1192a82588756463b528e744bc6e6a', 1, '2026-12-24 21:02:40.44+00');
INSERT INTO public.counters VALUES ('971abbda20714fd9e0f35c886682d9d216b3383de79b193d', 1, '2026-12-24 21:02:40.44+00');
INSERT INTO public.counters VALUES ('b042f306aa37c687f386f31b041033731c4d82c54b4f6238', 1, '2026-12-24 21:02:40.482+00');
INSERT INTO public.counters VALUES ('e335176e1a28b105b80677a10c0149536b2a1e5979015dc3', 1, '2026-12-24 21:02:40.482+00');
INSERT INTO public.counters VALUES ('087ffe7d9665a1b2d0c1ca107ba6caefe9b92430470e5ab6', 1, '2026-12-24 21:02:40.515+00');
INSERT INTO public.counters VALUES ('d33e681430993e7259aff5afce2354a7f06f641e199bd128', 1, '2026-12-24 21:02:40.515+00');
INSERT INTO public.erasures VALUES (2968, '2026-12-24 20:47:14.533+00');
INSERT INTO public.erasures VALUES (3486, '2026-12-24 20:47:14.533+00');
INSERT INTO public.events VALUES ('evt_0my218b8s0008a5383f446233e', 'app_0my2184z70000921102f2f4ab6', 'magic_link.failed', NULL, '{"email": "unknown@example.com", "error": "The relay refused the recipient: 550 5.1.1 No such user", "request_id": "mlr_0my218aum000d720924b4208fb"}', '2026-12-24 20:46:49.33+00');
INSERT INTO public.events VALUES ('evt_0my218dk7000c0800d6053ba3d', 'app_0my2184z70000921102f2f4ab6', 'magic_link.bounced', NULL, '{"email": "gone@example.com", "error": "550 5.2.1 Mailbox disabled", "request_id": "mlr_0my218de30005d715ade17da4b"}', '2026-12-24 20:46:52.328+00');
INSERT INTO public.events VALUES ('evt_0my218f67002f94bb8acc33e81', 'app_0my2184z70000921102f2f4ab6', 'user.created', 'usr_0my218f6700044eacdcb218e23', '{"email": "hosted@example.com", "user_id": "usr_0my218f6700044eacdcb218e23"}', '2026-12-24 20:46:54.427+00');
INSERT INTO public.events VALUES ('evt_0my218f67003736197d12bb0ac', 'app_0my2184z70000921102f2f4ab6', 'user.login', 'usr_0my218f6700044eacdcb218e23', '{"email": "hosted@example.com", "method": "link", "user_id": "usr_0my218f6700044eacdcb218e23", "client_ip": "127.0.0.1", "session_id": "ses_0my218f670011c7be4344a73aa", "user_agent": "node", "is_new_user": true}', '2026-12-24 20:46:54.427+00');
INSERT INTO public.events VALUES ('evt_0my218g6m00269069ee52fec79', 'latchkey-console', 'user.created', 'usr_0my218g6m000393531a075c382', '{"email": "admin@example.com", "user_id": "usr_0my218g6m000393531a075c382"}', '2026-12-24 20:46:55.728+00');
INSERT INTO public.events VALUES ('evt_0my218g6n0008013b3a169df60', 'latchkey-console', 'user.login', 'usr_0my218g6m000393531a075c382', '{"email": "admin@example.com", "method": "link", "user_id": "usr_0my218g6m000393531a075c382", "client_ip": "127.0.0.1", "session_id": "ses_0my218g6m0015be650eda74c82", "user_agent": "node", "is_new_user": true}', '2026-12-24 20:46:55.728+00');
INSERT INTO public.events VALUES ('evt_0my218gcq000d7109cdb51aeb2', 'app_0my2184z70000921102f2f4ab6', 'user.created', 'usr_0my218gch000f21c9e67f79ce3', '{"email": "disabled@example.com", "user_id": "usr_0my218gch000f21c9e67f79ce3"}', '2026-12-24 20:46:55.913+00');
INSERT INTO public.events VALUES ('evt_0my218ggt000a0c8ea4597144b', 'app_0my2184z70000921102f2f4ab6', 'user.updated', 'usr_0my218gch000f21c9e67f79ce3', '{"email": "disabled@example.com", "status": "disabled", "changed": ["status"], "user_id": "usr_0my218gch000f21c9e67f79ce3"}', '2026-12-24 20:46:56.043+00');
INSERT INTO public.events VALUES ('evt_0my218gel0008134c5a7f91c28', 'latchkey-console', 'console.change', 'usr_0my218g6m000393531a075c382', '{"action": "user.disable", "subject": "usr_0my218gch000f21c9e67f79ce3", "confirmed": true, "application": {"id": "app_0my2184z70000921102f2f4ab6", "name": "Acme"}}', '2026-12-24 20:46:56.025+00');
INSERT INTO public.events VALUES ('evt_0my218h140028877bf611360ba', 'app_0my2184z70000921102f2f4ab6', 'user.created', 'usr_0my218h14000fadb1a1cf5c3e7', '{"email": "moved@example.com", "user_id": "usr_0my218h14000fadb1a1cf5c3e7"}', '2026-12-24 20:46:56.826+00');
INSERT INTO public.events VALUES ('evt_0my218h14003df4d6282135faa', 'app_0my2184z70000921102f2f4ab6', 'user.login', 'usr_0my218h14000fadb1a1cf5c3e7', '{"email": "moved@example.com", "method": "link", "user_id": "usr_0my218h14000fadb1a1cf5c3e7", "client_ip": null, "session_id": "ses_0my218h14001bb17db970b4340", "user_agent": null, "is_new_user": true}', '2026-12-24 20:46:56.826+00');
INSERT INTO public.events VALUES ('evt_0my218hq800005508675f237d8', 'app_0my2184z70000921102f2f4ab6', 'user.created', 'usr_0my218hpr000f9919bc64c5651', '{"email": "zoë@example.com", "user_id": "usr_0my218hpr000f9919bc64c5651"}', '2026-12-24 20:46:57.684+00');
INSERT INTO public.events VALUES ('evt_0my218hw6003d4486b5c13ce32', 'app_0my2184z70000921102f2f4ab6', 'user.login', 'usr_0my218hpr000f9919bc64c5651', '{"email": "zoë@example.com", "method": "link", "user_id": "usr_0my218hpr000f9919bc64c5651", "client_ip": null, "session_id": "ses_0my218hw60012695f214fd8836", "user_agent": null, "is_new_user": false}', '2026-12-24 20:46:57.946+00');
INSERT INTO public.events VALUES ('evt_0my218hzw000a4d6c4a5524b10', 'app_0my2184z70000921102f2f4ab6', 'user.created', 'usr_0my218hzv00072269ff0919294', '{"email": "moving@example.com", "user_id": "usr_0my218hzv00072269ff0919294"}', '2026-12-24 20:46:58.063+00');
INSERT INTO public.events VALUES ('evt_0my218un300011113d233d2eb3', 'app_0my2184z70000921102f2f4ab6', 'user.created', 'usr_0my218un000038e579c35b68d4', '{"user_id": "usr_0my218un000038e579c35b68d4"}', '2026-12-24 20:47:14.446+00');
INSERT INTO public.events VALUES ('evt_0my218uqq000735ba885ca9ca1', 'app_0my2184z70000921102f2f4ab6', 'user.deleted', 'usr_0my218un000038e579c35b68d4', '{"user_id": "usr_0my218un000038e579c35b68d4"}', '2026-12-24 20:47:14.498+00');
INSERT INTO public.events VALUES ('evt_0my218url000dbd7b4167b16c2', 'app_0my2184z70000921102f2f4ab6', 'user.created', 'usr_0my218urj00067adb683553f9c', '{"email": "locked-out@example.com", "user_id": "usr_0my218urj00067adb683553f9c"}', '2026-12-24 20:47:14.613+00');
INSERT INTO public.events VALUES ('evt_0my219eil000afd3a7730cf103', 'app_0my2184z70000921102f2f4ab6', 'user.created', 'usr_0my219eig0009745c5c378e7a3', '{"email": "leaving@example.com", "user_id": "usr_0my219eig0009745c5c378e7a3"}', '2026-12-24 20:47:40.189+00');
INSERT INTO public.events VALUES ('evt_0my219eli000c7c7db86ce83b3', 'app_0my2184z70000921102f2f4ab6', 'user.updated', 'usr_0my218h14000fadb1a1cf5c3e7', '{"email": "moved@example.org", "status": "active", "changed": ["email"], "user_id": "usr_0my218h14000fadb1a1cf5c3e7", "previous_email": "moved@example.com"}', '2026-12-24 20:47:40.256+00');
INSERT INTO public.events VALUES ('evt_0my219emj000fee2f0a857a790', 'app_0my2184z70000921102f2f4ab6', 'user.session_revoked', 'usr_0my218h14000fadb1a1cf5c3e7', '{"reason": "email_changed", "user_id": "usr_0my218h14000fadb1a1cf5c3e7", "session_id": "ses_0my218h14001bb17db970b4340"}', '2026-12-24 20:47:40.256+00');
INSERT INTO public.events VALUES ('evt_0my219enc0036f3e66f0df2253', 'app_0my2184z70000921102f2f4ab6', 'user.login', 'usr_0my218h14000fadb1a1cf5c3e7', '{"email": "moved@example.org", "method": "link", "user_id": "usr_0my218h14000fadb1a1cf5c3e7", "client_ip": null, "session_id": "ses_0my219enc0010a0e5c25b38520", "user_agent": null, "is_new_user": false}', '2026-12-24 20:47:40.256+00');
INSERT INTO public.events VALUES ('evt_0my219evc00095d2daa4d5c8a3', 'app_0my2184z70000921102f2f4ab6', 'user.updated', 'usr_0my218hpr000f9919bc64c5651', '{"email": "zoë@example.com", "status": "active", "changed": ["metadata"], "user_id": "usr_0my218hpr000f9919bc64c5651"}', '2026-12-24 20:47:40.647+00');
INSERT INTO public.former_webhook_secrets VALUES ('key_0my219ewd000608ed44358b3a2', 'whk_0my219esl000746865a3688edd', 'v1.4ad2ec67d976.eoQ3lGUnKTs8ZFRGGKK_7piX5nVyloVYZS8C5D8CQqA6P95pZESLRucGxpt7VP-An3gUvb49044VKxVu', '2026-12-25 20:47:40.717+00');
INSERT INTO public.grants VALUES ('grt_0my218f7h000226744c12e48ac', 'cli_0my218drn000297e4755913642', 'ses_0my218f670011c7be4344a73aa', 'd3acbc5243699d2b672efcf2a34f6155705fa0b8b63feed3', 'https://client.example.com/callback', 'openid offline_access', NULL, NULL, 2, '2026-12-24 20:46:54.617+00', '2027-01-23 20:46:54.447+00');
INSERT INTO public.grants VALUES ('grt_0my218fd1000bd6ad4639e1912', 'cli_0my218drn000297e4755913642', 'ses_0my218f670011c7be4344a73aa', '2381e30c98f0f82471a3be2911677f97aec399caaf859969', 'https://client.example.com/callback', 'openid offline_access', NULL, NULL, 1, '2026-12-24 20:46:54.7+00', '2027-01-23 20:46:54.447+00');
INSERT INTO public.grants VALUES ('grt_0my219edi000c0a0c4b374fd44', 'cli_0my218esy00042dfd28ec3968a', 'ses_0my218f670011c7be4344a73aa', '8cd7443218207858baa46b2f8222af4eb572fd6c69dbb9dc', 'https://client.example.com/callback', 'openid offline_access', 'once', 'mcAv5WVKdjd-hnwuW1c4yFU26MyVw4IC3HoXQ5SgjpY', 0, '2026-12-24 20:47:40.043+00', '2026-12-24 20:48:40.043+00');
INSERT INTO public.id_token_keys VALUES ('key_0my218eog00007310f38445e1d', 'app_0my2184z70000921102f2f4ab6', '{"e": "AQAB", "n": "vtfoJKhOQuJA_gitDkAnS7elMQ3Ciq2ynAbe6jpcC0ecYSOqbj4oogVoZana1X3jvVw7k_VA3MgRijXT3scB2pGK3sIS_Eq7WjJ9WtXZsBz9nd_WPmcCBBDxyLX69QukmHEsrPXun67lQM868w_Yyx9-uped5YE26W952bgVsVyC2Uv0MtSIGrJFjcEjTN8OC6tO6tBnYa0DjP8PTwCVoqTxNjsGseImX_IP_43Il9eEAd1HuKU59L4b4DtI2XXZyycZ5VhLhE6uZ3qjQgg77x4aIFhOMb0AGg2-lgq1Y93WlnyYqUodWrroNo6-jN2FYRC-98fBGmpn6IVN2KHITQ", "kty": "RSA"}', 'v1.4ad2ec67d976.RKALg1PVeOW1OuXmWoPubwYYN9Kfamcc5N5nU36hgWNw_SRtBRBRa7yF5GcLZdwvTVEfVgdyOnzLOJhAZiAq7KEUoOs62KcITvJ6CNupo1xkgIBsWYgsJeJ2EJkxQOXlUZYF9VU_-6K04uKcptDkrVDRiS69Ym1R4Uu3JX2NXSlDNwyS0sXQRnx0P3m7kh3lbYsW-AM1zOUsRgcDW0HK7Y7R_k3Y13yAkcwKIGhv_vpssQGtNdrrjR23qjO9PdpquGWpPFciruc6bevmFZUj9PUqKXMNNUskLjxtXoz-Dcg8LIVNobjRiY0HfQerYfYL2aaDczzEYuXCp5obrSKDGSNvEofWWs3MODfNjvr2FHzXvY0d0ruGUwG_tpgEnOgzj8HHJS-1j9dua1PjdwxaydmziGy7AkU-LSMgnG__eScNWIjHorVLYvj_gW4bWhWNIEErJlKRBmVbjM_woSx-Emi_srVNRYcix4hg9a3aRjjyomllBPHiKWv3g9vquu3vALjIl29YTsDPELGsdI84KuhxgQ3H6vfTjpq4OtWXKauV_JoSt5lJWqARGa92e6Tlwi_td1O6dg5GriPKR3kTV-Aa2YJoWVytNEY4xhfThzJSHSsly1Luh75Ts7-X7BEhMElPtdWF7UHFR4wRKzvA2JeFX0ps_QIpg9yzmw5RL89CUXGzuLeTjiebTz5bOEP5rN36ClN6aFYsClh0EAzEH6EEK2t-tBFm2X8yeorC6J3z8tRPTn1VTBPqK9vVvSAQ_xBdEvnuffI_vquBBkvQylOhxpOGh8PHXptDN3BTBXN85EyWUVNlTurIg44oS_C55UTAvXg1_WpCNSKv7ouueCrZ8rme0-tS2DvX-Jlrd-PXlT-GpDDEEuZQs1WIQPKh5oRDHBHzy3KkBYYulskIknIAco7MhCF6hiXkdUxEwdzixb0MkjwiJij06E_9izd1E9uc18hHKl4oRM_BjkW7IRGawawWD4HVpDhz-UMMXXXyGyZ7GgJeTgySDgIqlDwdRmAK75_gaZHKkkHWFBt2r_82vGCic1seZpkMtTZLdMRzIFDHWbGup_JO6Djtf1xEmtmbiWFf24CAE4yM32l7lqnBXBLUq-a-88gXyTMO4o_6byTnKaEo4PtEKn2DGfhqm8X-4PFL7ZXPfq4_4xrMEIHro8mLAVZpY5ZmQWbMusSSQTfUKr0NLNWrz-XMqYRBp37ypMbnutDDPmq9d4ch0M3fdMHhBZA6rwTe0_gFXmEeq8Y2FCh4qGaQ8wfTZpDBYdglUPqgcx-38xpWgYijnAxtb6f0_lyYqNQGiN4ZIknVfDM0jzCbbNUAfDqf1wYAOJqq8S9EYVodVqVr53nd4wBPNzLWQDlCZFjrzyWDLSGLgePQulO2qiC_7BRhfAILJ85YWBG-542kqFKvL-AXGZhp8khkNJjFl5_FgsE8SWWCN5uchli2mxxs9AkqDx2VT3Xj5pICM1wApKxL_qf_BaIqeIa7-mYBuKyQUNBxe72XKJIplSq0T7K66cH0LF7WWbmYMFrGVKw4xT4cRM6kf4yJWV49PFZ-E3s3qr4LCEvTrH80foTxAkMhXTR3GqhZVdBgljNEpHg274z6qnOcNi9-2QwT6yStGISaTWfaDruW9Vk0AVnsd7s_DvG1Mg', '2026-12-24 20:46:53.726+00', NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218aum000d720924b4208fb', 'app_0my2184z70000921102f2f4ab6', 'unknown@example.com', NULL, '4cb1e56bca0ebd06d0d973557eaee72d06c51d6bbeef5444', '0my218JUjz8vgostjR5sRTP9uDpPPh1JW3IHGYNpxxowq8Jgs', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'failed', 1, 'The relay refused the recipient: 550 5.1.1 No such user', NULL, '2026-12-24 20:46:48.852+00', NULL, NULL, '2026-12-24 21:01:48.852+00', 'sign_in', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"The relay refused the recipient: 550 5.1.1 No such user": {"last": "2026-12-24T20:46:49.329607+00:00", "first": "2026-12-24T20:46:49.329607+00:00", "tries": 1}}', '2026-12-24 20:46:49.33+00', NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218b9j000d9db88e137abbc', 'app_0my2184z70000921102f2f4ab6', 'greylisted@example.com', NULL, '69d9a67fb05831f09e1f005b4abb87c016e9289fa303eae2', '0my218DRUrGVXfXQb4KJ9Z_9KGFbM6elZGAT0nDzJNsHL17qU', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 2, 'The relay refused the recipient: 451 4.7.1 Greylisted', NULL, '2026-12-24 20:46:49.355+00', '2026-12-24 20:46:51.745+00', NULL, '2026-12-24 21:01:49.355+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00001', NULL, 'delivered', NULL, NULL, NULL, '{"The relay refused the recipient: 451 4.7.1 Greylisted": {"last": "2026-12-24T20:46:49.462581+00:00", "first": "2026-12-24T20:46:49.462581+00:00", "tries": 1}}', '2026-12-24 20:46:49.463+00', '2026-12-24 20:46:51.891+00');
INSERT INTO public.link_requests VALUES ('mlr_0my218d8k00006f4a6d854de0f', 'app_0my2184z70000921102f2f4ab6', 'annoyed@example.com', NULL, '232583aa78429145533133b341bf61823f5f5e7115aaa7e3', '0my218Cp8j-n4oCVGgAaLYAzMvs7p49ABvvxmk5xnDx0s1Flc', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:51.91+00', '2026-12-24 20:46:52.015+00', NULL, '2026-12-24 21:01:51.91+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00002', NULL, 'complained', NULL, NULL, NULL, NULL, NULL, '2026-12-24 20:46:52.091+00');
INSERT INTO public.link_requests VALUES ('mlr_0my218de30005d715ade17da4b', 'app_0my2184z70000921102f2f4ab6', 'gone@example.com', NULL, '1687ad0a8f25da8087bbe765f8c7644d80b1ad4f72cec625', '0my218BMgIZH1LZwm9f5koi_FApcPBrQkIklfCSr32j37l3KA', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:52.108+00', '2026-12-24 20:46:52.247+00', NULL, '2026-12-24 21:01:52.108+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00003', NULL, 'bounced', '550 5.2.1 Mailbox disabled', NULL, NULL, NULL, NULL, '2026-12-24 20:46:52.328+00');
INSERT INTO public.link_requests VALUES ('mlr_0my218dko000555fcd619df567', 'app_0my2184z70000921102f2f4ab6', 'gone@example.com', NULL, 'a9ef1972fd4bbb98c5075883d36f526ea510bfdfbdcf666f', '0my218dQr0xq0zlftVVYDP7Y56O5Xy9SimQGSckCskVIMzcAE', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'suppressed', 0, NULL, NULL, '2026-12-24 20:46:52.345+00', NULL, NULL, '2026-12-24 21:01:52.345+00', 'sign_in', NULL, NULL, NULL, NULL, 'bounced', NULL, NULL, NULL, NULL, NULL, '2026-12-24 20:46:52.412+00', NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218ez700090ad71cf766740', 'app_0my2184z70000921102f2f4ab6', 'hosted@example.com', NULL, '48eb094c1214b42b365b213bc6aabfce8bb9e0a3224c9c33', '0my218ZobcyJsfg3TYhAwPFUOVcAYpy-5JflLK1baGET2kdAw', 'https://auth.example.com/v1/applications/app_0my2184z70000921102f2f4ab6/sign-in/link', NULL, 'kMlBLLhylqIXCmTWhybQS7kTKVh6kJGNto5-rrdyHsA', false, true, '127.0.0.1', 'node', 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:46:54.165+00', '2026-12-24 20:46:54.331+00', '2026-12-24 20:46:54.427+00', '2026-12-24 21:01:54.165+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00004', NULL, NULL, NULL, 'eyJpZCI6ImE5NzYxNTU4NmY0NzFjZThmOThjYTM0ZGU2NjMzODhjY2U2MDQwZTUyNTZkNGMxYyIsImV4cGlyZXMiOjE3OTgxNDg4MTQsInJlcXVlc3QiOnsiY2xpZW50X2lkIjoiY2xpXzBteTIxOGRybjAwMDI5N2U0NzU1OTEzNjQyIiwicmVkaXJlY3RfdXJpIjoiaHR0cHM6Ly9jbGllbnQuZXhhbXBsZS5jb20vY2FsbGJhY2siLCJzY29wZSI6Im9wZW5pZCBvZmZsaW5lX2FjY2VzcyIsInN0YXRlIjoia2VwdCJ9fQ.f0add03e072f355799e3d0d52107cbc9ec4129a7516e5631.94ce2e8914e384eb049d551a681ccfcac61ff2e2e583c2a3', NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218fh5000634b73ab5e6307', 'app_0my2184z70000921102f2f4ab6', 'hosted-link@example.com', NULL, 'd5d3ce184eae4a73d534496a6641451c68589fa314357fc3', '0my218ilpKhFaiVXSjaXQb727OepSqeGR92fOhL3TTzKKSIY0', 'https://auth.example.com/v1/applications/app_0my2184z70000921102f2f4ab6/sign-in/link', NULL, 'bkUBf2GMFInvfjkPa0iSt3dPnFMUX27dtvrjgCcrgJk', false, true, '127.0.0.1', 'node', 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:54.81+00', '2026-12-24 20:46:54.957+00', NULL, '2026-12-24 21:01:54.81+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00005', NULL, NULL, NULL, 'eyJpZCI6ImU0Y2NmNDI0ZmI0MDAzMjhhYzAwZjlhMWY0Y2FhYWQ5NzQwMzliMDJhYmMwMWVjNiIsImV4cGlyZXMiOjE3OTgxNDg4MTQsInJlcXVlc3QiOnsiY2xpZW50X2lkIjoiY2xpXzBteTIxOGRybjAwMDI5N2U0NzU1OTEzNjQyIiwicmVkaXJlY3RfdXJpIjoiaHR0cHM6Ly9jbGllbnQuZXhhbXBsZS5jb20vY2FsbGJhY2siLCJzY29wZSI6Im9wZW5pZCBvZmZsaW5lX2FjY2VzcyIsInN0YXRlIjoia2VwdCJ9fQ.c9507a34854542cc575368cf97f4eaf1d93e399f75ae36e8.080a21da1cf55acd7930a38884620a2a63f701f722863337', NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218fq00005e95db1cdc30ea', 'app_0my2184z70000921102f2f4ab6', 'hosted-code@example.com', NULL, '7104e5d3920863635a788ca4365e59e70ae7affb844b6c5a', '0my218PC_zDzHPcI56dvgIoZP_HzcIS4IdMgkbSvDyDOI-MIc', 'https://auth.example.com/v1/applications/app_0my2184z70000921102f2f4ab6/sign-in/link', NULL, 'CVNWYtKgtZWTCTm3n74pwFWtkNhZMkUGx9nrtkkgOcI', false, true, '127.0.0.1', 'node', 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:55.129+00', '2026-12-24 20:46:55.245+00', NULL, '2026-12-24 21:01:55.129+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00006', NULL, NULL, NULL, 'eyJpZCI6IjhkMTBkYzk1YWZhMDBkODZhOGEwNDU4YmZlZjcxOGExNmZiMDAzNGI2OTNiNmJhNSIsImV4cGlyZXMiOjE3OTgxNDg4MTUsInJlcXVlc3QiOnsiY2xpZW50X2lkIjoiY2xpXzBteTIxOGRybjAwMDI5N2U0NzU1OTEzNjQyIiwicmVkaXJlY3RfdXJpIjoiaHR0cHM6Ly9jbGllbnQuZXhhbXBsZS5jb20vY2FsbGJhY2siLCJzY29wZSI6Im9wZW5pZCBvZmZsaW5lX2FjY2VzcyIsInN0YXRlIjoia2VwdCJ9fQ.e5453e697942558a32c81caecd9c8e6f27659ceebd231a11.88700653035f3fee325c4bbd6ea92e988d5085b108339509', NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218fwf0005d0c6798aa68e5', 'latchkey-console', 'admin@example.com', NULL, 'b1a09dcf9c050b218c0e2fed0da34d25d6052a8fbd30e704', '0my218I4AzfeyK8yXVhYFAT8R7UUO5MdD4j1fJKThJJF1ndu8.', 'https://auth.example.com/console/enter', 'en', NULL, false, false, '127.0.0.1', 'node', 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:46:55.363+00', '2026-12-24 20:46:55.621+00', '2026-12-24 20:46:55.728+00', '2026-12-24 21:01:55.363+00', 'invitation', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00007', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218goo000850cbe50506c02', 'latchkey-console', 'admin@example.com', NULL, '7855ecfc98afef388147a10a1321af29e05b32973b9f7480', '0my218Dl_w0fKhh0cWrP773UBC-frFMJg0lgmQK5wXHAhhW08.', 'https://auth.example.com/console/enter', 'en', NULL, false, false, '127.0.0.1', 'node', 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:56.381+00', '2026-12-24 20:46:56.544+00', NULL, '2026-12-24 21:01:56.381+00', 'invitation', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00008', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218hqp0006f2841eabc21db', 'app_0my2184z70000921102f2f4ab6', 'zoë@example.com', NULL, '47ea423fba5ef82ec9615f31436e1b5cfb036454b3f031eb', '0my218WFKa3tgAoYl6zg1ievdPHfdz3Z-CDp4yd2LFOk-Rcdw', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:46:57.746+00', '2026-12-24 20:46:57.855+00', '2026-12-24 20:46:57.946+00', '2026-12-24 21:01:57.746+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000011', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218i4v00092f7cab0beaf18', 'app_0my2184z70000921102f2f4ab6', 'pkce@example.com', NULL, '82f9c0fa7299ccfef916210b944a13a68dd8af0352919e02', '0my21879KsYwv-lLjBr4aB5np7BbIMVudNrSFQWK9YUQmQAgo', 'https://app.example.com/cb', NULL, 'fl8gxofyXkGCxtV3naD3_j0DaQU44Xuag3bVtSyJoVk', false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:58.257+00', '2026-12-24 20:46:58.44+00', NULL, '2026-12-24 21:01:58.257+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000012', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218i2s000b8bbabf155482d', 'app_0my2184z70000921102f2f4ab6', 'moving@example.org', NULL, '72ebfd820c6f1e129da73742735de1621a3e4f3f17ea76d1', '0my218pLv4OXMkNQlOjOHvU_hIplwziA3mdVngLLJI7WQImzo.', 'https://app.example.com/cb', NULL, NULL, false, false, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:58.107+00', '2026-12-24 20:46:58.888+00', NULL, '2026-12-24 21:01:58.107+00', 'email_change', NULL, 'usr_0my218hzv00072269ff0919294', NULL, '250 2.0.0 Ok: queued as 4Q000013', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218ib3000021b04d207f587', 'app_0my2184z70000921102f2f4ab6', 'direct@example.com', NULL, '4fa7c6feea387aa2aaad7dc3c3417c1538e5aabebccb728e', '0my218as_ShJzwVFZE6ANeTIT1NfgfPgoCmL0yU-F6OLGQOL8', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:58.486+00', '2026-12-24 20:46:58.979+00', NULL, '2026-12-24 21:01:58.486+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000014', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218gvl000b3c76b6833890a', 'app_0my2184z70000921102f2f4ab6', 'moved@example.com', 'usr_0my218h14000fadb1a1cf5c3e7', '47f30b2d7d1dc2fa4becd5723a7523c8ab5eeb27ecefe92e', '0my2181M48t5pWBGJpiPlyj5PHY2dZZaXEVjOfh95JaJtiQ3U', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:46:56.631+00', '2026-12-24 20:46:56.746+00', '2026-12-24 20:46:56.826+00', '2026-12-24 21:01:56.631+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00009', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218iuj0004f282519ae84e2', 'app_0my2184z70000921102f2f4ab6', 'code@example.com', NULL, '15d3ccf7e705891d87ac81ba16eed4885dd210c3155628c4', '0my218oOrvqImSGjLSaPLDHAntO_9GJmLXLfUybYhju3go_fw', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:59.181+00', '2026-12-24 20:46:59.341+00', NULL, '2026-12-24 21:01:59.181+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000015', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218j0z000615f175cc4d744', 'app_0my2184z70000921102f2f4ab6', 'invited@example.com', NULL, 'ebf6fb38ebfcb819b9d87e49cd1f1e875dd719f28ba1534a', '0my218h6fscs9litmZSUyzo8oztvNbloakzFRF1uDhqSMuA-U.', 'https://app.example.com/cb', NULL, NULL, false, false, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:46:59.412+00', '2026-12-24 20:46:59.587+00', NULL, '2026-12-31 20:46:59.412+00', 'invitation', 'Sam', NULL, NULL, '250 2.0.0 Ok: queued as 4Q000016', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218n7o000105052afdd8f1c', 'app_0my2184z70000921102f2f4ab6', 'confirm@example.com', NULL, 'ccb529628d96270b195a9a121199a869ac866f83519783ad', '0my218Dj8bXw5Cp9TryqMKyVhNfuJ5IMcRunc0FUHx5bVbhzY', 'https://app.example.com/cb', NULL, NULL, true, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:47:04.842+00', '2026-12-24 20:47:04.984+00', NULL, '2026-12-24 21:02:04.842+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000017', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218ngb000e16494a95ba110', 'latchkey-console', 'deputy@example.com', NULL, '30d74fb11e4a1d4c95173bc414b915649b77df3e3f58229c', '0my218BaRi_Qs0_12YciMo13Yi5rroayOhWaZ6uMp7oiL8ZfI.', 'https://auth.example.com/console/enter', 'en', NULL, false, false, '127.0.0.1', 'node', 'pending', 'queued', 0, NULL, NULL, '2026-12-24 20:47:05.148+00', NULL, NULL, '2026-12-24 21:02:05.148+00', 'invitation', NULL, NULL, '2026-12-24 20:47:05.148+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my219e17000a4cfcd128c47d7', 'app_0my2184z70000921102f2f4ab6', 'locked-out@example.com', NULL, '23eca72414e29e3ed1808434de1e32273c2046b07d1fda6f', '0my219kx7Wj28mjhksPVW_n78s5WFgdLNvYYgnqRxxbLMQ3Gg', 'https://app.example.com/cb', NULL, NULL, true, false, NULL, NULL, 'pending', 'none', 0, NULL, NULL, '2026-12-24 20:47:39.623+00', NULL, NULL, '2026-12-24 21:02:39.623+00', 'sign_in', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my219efj000404472d72abe36', 'app_0my2184z70000921102f2f4ab6', 'hosted-queued@example.com', NULL, '0a1d3c2e2eab3f141560a7cc4040840f0827a70d7cae599c', '0my219nmhXwVKfu28EAvSxuOdbS-3cSE2e5_06csHq_9ZHwDs', 'https://auth.example.com/v1/applications/app_0my2184z70000921102f2f4ab6/sign-in/link', NULL, 'fl-PCgQwQK8KpNxnkcw0Fsy5G0j7dbro7fX0x_hxi5U', false, true, '127.0.0.1', 'node', 'pending', 'queued', 0, NULL, '2026-12-24 20:47:40.117+00', '2026-12-24 20:47:40.117+00', NULL, NULL, '2026-12-24 21:02:40.117+00', 'sign_in', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'eyJpZCI6IjU3OTRlZmRmNmZlZjY5MWE2MjA1YTY0M2MxNTE0YjFlYTIwMzJmYmFkZmEzYWY0YyIsImV4cGlyZXMiOjE3OTgxNDg4NjAsInJlcXVlc3QiOnsiY2xpZW50X2lkIjoiY2xpXzBteTIxOGRybjAwMDI5N2U0NzU1OTEzNjQyIiwicmVkaXJlY3RfdXJpIjoiaHR0cHM6Ly9jbGllbnQuZXhhbXBsZS5jb20vY2FsbGJhY2siLCJzY29wZSI6Im9wZW5pZCBvZmZsaW5lX2FjY2VzcyIsInN0YXRlIjoia2VwdCJ9fQ.04cc3a13bfe9a55a1adf2e7a646bf9ebc482c00b27631f0e.ab28193f61290188741d12028f0111317308674a7fd09bb1', NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my219en4000ea8679d993913f', 'app_0my2184z70000921102f2f4ab6', 'moved@example.com', 'usr_0my218h14000fadb1a1cf5c3e7', 'a18fd068224c820bcb8f7c3f2ec951c076c654c15169b1a5', '0my219YOzf9hTyyvQmhFD5PmDMNSw_88z4lbHENCyFzAeVdB8.', '', NULL, NULL, false, false, NULL, NULL, 'retired', 'queued', 0, NULL, NULL, '2026-12-24 20:47:40.256+00', NULL, NULL, '2026-12-25 20:47:40.256+00', 'email_changed', NULL, NULL, '2026-12-24 20:47:40.256+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my218h2o000bc051e9de2272f', 'app_0my2184z70000921102f2f4ab6', 'moved@example.org', NULL, 'b3e56c1a9b9966164222ed5c545b425b0b814c48384b386d', '0my218CUfThDLlbALe_LrXqXK1wRVRgeERn2lu28Jg6trYFRI.', 'https://app.example.com/cb', NULL, NULL, false, false, NULL, NULL, 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:46:56.867+00', '2026-12-24 20:46:57.562+00', '2026-12-24 20:47:40.256+00', '2026-12-24 21:01:56.867+00', 'email_change', NULL, 'usr_0my218h14000fadb1a1cf5c3e7', NULL, '250 2.0.0 Ok: queued as 4Q000010', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my219eon00000fc534de0857f', 'app_0my2184z70000921102f2f4ab6', 'queued@example.com', NULL, 'd56e5852641dd4758c6ea6f1e36181054432c0544163bcaf', '0my219v869YEVe24ML6ob-4rvwXdnOeHjbycACto0v-OBlTUs', 'https://app.example.com/cb', NULL, NULL, true, true, NULL, NULL, 'pending', 'queued', 0, NULL, '2026-12-24 20:47:40.44+00', '2026-12-24 20:47:40.44+00', NULL, NULL, '2026-12-24 21:02:40.44+00', 'sign_in', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my219epn0009c80ef68327994', 'app_0my2184z70000921102f2f4ab6', 'awaited@example.com', NULL, '36aed8f4f3e8260137688c17c60670ce6b983de64d8b6418', '0my219o-Pb03FwVflRqMXm6wBWcovIEVvhhaEnB2463g3UH2g.', 'https://app.example.com/cb', NULL, NULL, true, false, NULL, NULL, 'pending', 'queued', 0, NULL, NULL, '2026-12-24 20:47:40.482+00', NULL, NULL, '2026-12-31 20:47:40.482+00', 'invitation', 'Sam', NULL, '2026-12-24 20:47:40.482+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my219eri00038e77c99f7af50', 'app_0my2184z70000921102f2f4ab6', 'leaving@example.org', NULL, 'b33b375ef3f197609cd5bc12ebf58fa77958acb2baa5ea17', '0my219rRJryXSs3fbMYcn_q6rx2X3wv5e-_j27HTqQF3SPxQk.', 'https://app.example.com/cb', NULL, NULL, true, false, NULL, NULL, 'pending', 'queued', 0, NULL, NULL, '2026-12-24 20:47:40.515+00', NULL, NULL, '2026-12-24 21:02:40.515+00', 'email_change', NULL, 'usr_0my219eig0009745c5c378e7a3', '2026-12-24 20:47:40.515+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.lock_outs VALUES ('lko_0my219e4m0006338afdfc4cacc', 'app_0my2184z70000921102f2f4ab6', 'usr_0my218urj00067adb683553f9c', 'locked-out@example.com', '{}', 'revoked_by_server', '2026-12-24 20:47:39.721+00');
INSERT INTO public.sessions VALUES ('ses_0my218f670011c7be4344a73aa', 'app_0my2184z70000921102f2f4ab6', 'usr_0my218f6700044eacdcb218e23', '7e96132b3da9d55ab47f26f05990e97f152e8bc003675275', 0, '127.0.0.1', 'node', '2026-12-24 20:46:54.447+00', '2026-12-24 20:46:54.7+00', '2027-01-23 20:46:54.447+00');
INSERT INTO public.sessions VALUES ('ses_0my218g6m0015be650eda74c82', 'latchkey-console', 'usr_0my218g6m000393531a075c382', '27532350d7a496ac7f1c209e17b6eb7acb67b20e7bbbe78c', 0, '127.0.0.1', 'node', '2026-12-24 20:46:55.737+00', '2026-12-24 20:46:55.737+00', '2026-12-25 20:46:55.737+00');
INSERT INTO public.sessions VALUES ('ses_0my218hw60012695f214fd8836', 'app_0my2184z70000921102f2f4ab6', 'usr_0my218hpr000f9919bc64c5651', '7731bfe70971421f6c42b865468e0819a786ccf46b99437e', 1, NULL, NULL, '2026-12-24 20:46:57.95+00', '2026-12-24 20:46:58.011+00', '2027-01-23 20:46:57.95+00');
INSERT INTO public.sessions VALUES ('ses_0my219enc0010a0e5c25b38520', 'app_0my2184z70000921102f2f4ab6', 'usr_0my218h14000fadb1a1cf5c3e7', 'e75942d62538c2e8d29ec1f536d9e77ebd3f33f34511d287', 0, NULL, NULL, '2026-12-24 20:47:40.412+00', '2026-12-24 20:47:40.412+00', '2027-01-23 20:47:40.412+00');
INSERT INTO public.signing_keys VALUES ('key_0my21855h0008382c116a0a807', 'app_0my2184z70000921102f2f4ab6', '{"x": "x6WC5N7Oavmc8CS8_iV8sgBbFolayBkDnHt0RnA45Nw", "y": "DVRD6nvN717v3Koo4o3tUIGR2u2tFElEkdozYRuG5Y8", "crv": "P-256", "kty": "EC"}', 'v1.4ad2ec67d976.ur-pHEpcFnMU-j1R0Ks9XfVeNEtE5RtUIhKFs88ULCBvOTWYlN1tO80w7dT9RVcxqcWed5fd9UkjH7C9MmJjfIEICa3Ui011NnzPkjJVeMJJp_PpbFxFJHRZlX3l_HFmvUo4S_dlt7GZuvedGHmtsm4JlZK6xo197fuzHkH_IXYuo18CdWRddHGpeHzkYxC9J8z_bPCXWWpWFH2lXlEnc9KAtfjEUg', '2026-12-24 20:46:41.214+00', NULL);
INSERT INTO public.suppressions VALUES ('sup_0my218dk7001ba790cdbe23518', 'app_0my2184z70000921102f2f4ab6', 'gone@example.com', 'mlr_0my218de30005d715ade17da4b', '550 5.2.1 Mailbox disabled', '2026-12-24 20:46:52.328+00', '2026-12-25 20:46:52.328+00');
INSERT INTO public.throttles VALUES ('a0a1a28cd09906c946ec9a6760f23766', 'app_0my2184z70000921102f2f4ab6', 'gone@example.com', NULL, 'sign_in', 'address', 2, '95d441ae676fe7b2021efa6e3972f836ced0927d511430cd', 1, '{}', '2026-12-24 20:46:52.555+00', '2026-12-24 20:46:52.555+00', '2026-12-24 21:01:52.108+00');
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'failed', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 2849', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'suppressed', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'bounced', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'throttled', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 107', 2);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 155', 2);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 129', 2);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'sent', 14);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 185', 4);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 553', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 795', 2);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'asked', 21);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'signed_in', 4);
INSERT INTO public.users VALUES ('usr_0my218f6700044eacdcb218e23', 'app_0my2184z70000921102f2f4ab6', 'hosted@example.com', NULL, true, 'active', '{}', '{}', '2026-12-24 20:46:54.427+00', '2026-12-24 20:46:54.427+00', '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my218g6m000393531a075c382', 'latchkey-console', 'admin@example.com', NULL, true, 'active', '{}', '{}', '2026-12-24 20:46:55.728+00', '2026-12-24 20:46:55.728+00', '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my218gch000f21c9e67f79ce3', 'app_0my2184z70000921102f2f4ab6', 'disabled@example.com', NULL, false, 'disabled', '{}', '{}', '2026-12-24 20:46:55.913+00', NULL, '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my218hzv00072269ff0919294', 'app_0my2184z70000921102f2f4ab6', 'moving@example.com', NULL, false, 'active', '{}', '{}', '2026-12-24 20:46:58.063+00', NULL, '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my218uid000234f8dfe7568d2', 'app_0my2184z70000921102f2f4ab6', 'banned@example.com', NULL, false, 'disabled', '{}', '{}', '2026-12-24 20:47:14.3+00', NULL, '{}', 'auth0|2');
INSERT INTO public.users VALUES ('usr_0my218uic000149c9450362bf3', 'app_0my2184z70000921102f2f4ab6', 'imported@example.com', NULL, false, 'active', '{}', '{}', '2026-12-24 20:47:14.3+00', NULL, '{}', 'auth0|1');
INSERT INTO public.users VALUES ('usr_0my218urj00067adb683553f9c', 'app_0my2184z70000921102f2f4ab6', 'locked-out@example.com', NULL, false, 'active', '{}', '{}', '2026-12-24 20:47:14.613+00', NULL, '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my219eig0009745c5c378e7a3', 'app_0my2184z70000921102f2f4ab6', 'leaving@example.com', NULL, false, 'active', '{}', '{}', '2026-12-24 20:47:40.189+00', NULL, '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my218h14000fadb1a1cf5c3e7', 'app_0my2184z70000921102f2f4ab6', 'moved@example.org', NULL, true, 'active', '{}', '{}', '2026-12-24 20:46:56.826+00', '2026-12-24 20:47:40.256+00', '{moved@example.com}', NULL);
INSERT INTO public.users VALUES ('usr_0my218hpr000f9919bc64c5651', 'app_0my2184z70000921102f2f4ab6', 'zoë@example.com', 'Zoë', true, 'active', '{"plan": "pro"}', '{"role": "owner"}', '2026-12-24 20:46:57.684+00', '2026-12-24 20:46:57.946+00', '{}', NULL);
INSERT INTO public.webhook_deliveries VALUES ('whd_0my219evc00095d2daa4d5c8a365a3688edd', 'app_0my2184z70000921102f2f4ab6', 'whk_0my219esl000746865a3688edd', 'evt_0my219evc00095d2daa4d5c8a3', 'pending', 0, NULL, NULL, '2026-12-24 20:47:40.647+00', '2026-12-24 20:47:40.647+00', NULL);
INSERT INTO public.webhooks VALUES ('whk_0my219esl000746865a3688edd', 'app_0my2184z70000921102f2f4ab6', 'http://127.0.0.1/hook', '{user.updated}', 'v1.4ad2ec67d976.zUPkW2q5Jie82h3dghfDqSxz2SIQxJe8HJIZH_XVWedWke_6TRk0vYgQrWTp06a-q03wFa6n_Wb6tMd_', '2026-12-24 20:47:40.595+00', NULL);
INSERT INTO public.workers VALUES ('wrk_0my218a9a0009f8fa6fc178722', 'vm', 5375, '0.2.0', '[{"way": "main", "kind": "smtp", "cause": null, "state": "open", "reason": null}]', '2026-12-24 20:46:48.571+00', '2026-12-24 20:47:03.736+00');
SELECT pg_catalog.setval('bullmq.bullmq_jid_b83a886a5c437ccd9ac15473fd6f1788', 1, false);
SELECT pg_catalog.setval('bullmq.event_seq', 74, true);
SELECT pg_catalog.setval('bullmq.job_seq', 16, true);
SELECT pg_catalog.setval('bullmq.relay_inbox_id_seq', 1, false);
SELECT pg_catalog.setval('bullmq.relay_mid_seq', 1, false);
ALTER TABLE ONLY bullmq.dedup_next
    ADD CONSTRAINT dedup_next_pkey PRIMARY KEY (queue, dedup_id);
ALTER TABLE ONLY bullmq.dedup
    ADD CONSTRAINT dedup_pkey PRIMARY KEY (queue, dedup_id);
ALTER TABLE ONLY bullmq.event
    ADD CONSTRAINT event_pkey PRIMARY KEY (queue, id);
ALTER TABLE ONLY bullmq.job_dependency
    ADD CONSTRAINT job_dependency_pkey PRIMARY KEY (parent_queue, parent_id, child_key);
ALTER TABLE ONLY bullmq.job_log
    ADD CONSTRAINT job_log_pkey PRIMARY KEY (queue, job_id, idx);
ALTER TABLE ONLY bullmq.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (queue, id);
ALTER TABLE ONLY bullmq.meta
    ADD CONSTRAINT meta_pkey PRIMARY KEY (queue, field);
ALTER TABLE ONLY bullmq.metrics
    ADD CONSTRAINT metrics_pkey PRIMARY KEY (queue, kind);
ALTER TABLE ONLY bullmq.migration
    ADD CONSTRAINT migration_pkey PRIMARY KEY (version);
ALTER TABLE ONLY bullmq.rate_limit
    ADD CONSTRAINT rate_limit_pkey PRIMARY KEY (queue);
ALTER TABLE ONLY bullmq.relay_inbox
    ADD CONSTRAINT relay_inbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY bullmq.relay_node
    ADD CONSTRAINT relay_node_pkey PRIMARY KEY (ns, node_id);
ALTER TABLE ONLY bullmq.relay_retained
    ADD CONSTRAINT relay_retained_pkey PRIMARY KEY (ns, topic);
ALTER TABLE ONLY bullmq.relay_subscription
    ADD CONSTRAINT relay_subscription_pkey PRIMARY KEY (ns, pattern, node_id, endpoint_id);
ALTER TABLE ONLY bullmq.scheduler
    ADD CONSTRAINT scheduler_pkey PRIMARY KEY (queue, scheduler_id);
ALTER TABLE ONLY public._prisma_migrations
    ADD CONSTRAINT _prisma_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.applications
    ADD CONSTRAINT applications_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.counters
    ADD CONSTRAINT counters_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.erasures
    ADD CONSTRAINT erasures_pkey PRIMARY KEY (mark);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.former_webhook_secrets
    ADD CONSTRAINT former_webhook_secrets_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.id_token_keys
    ADD CONSTRAINT id_token_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.link_requests
    ADD CONSTRAINT link_requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lock_outs
    ADD CONSTRAINT lock_outs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.suppressions
    ADD CONSTRAINT suppressions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.throttles
    ADD CONSTRAINT throttles_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.totals
    ADD CONSTRAINT totals_pkey PRIMARY KEY (hour, name);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.workers
    ADD CONSTRAINT workers_pkey PRIMARY KEY (id);
CREATE INDEX dedup_expire_idx ON bullmq.dedup USING btree (queue, expire_at_ms) WHERE (expire_at_ms IS NOT NULL);
CREATE INDEX dedup_job_idx ON bullmq.dedup USING btree (queue, job_id);
CREATE INDEX dep_child_idx ON bullmq.job_dependency USING btree (child_queue, child_id);
CREATE INDEX dep_parent_status_idx ON bullmq.job_dependency USING btree (parent_queue, parent_id, status);
CREATE INDEX job_active_idx ON bullmq.job USING btree (queue, locked_until_ms) WHERE (state = 'active'::bullmq.job_state);
CREATE INDEX job_delayed_idx ON bullmq.job USING btree (queue, process_at_ms) WHERE (state = 'delayed'::bullmq.job_state);
CREATE INDEX job_finished_idx ON bullmq.job USING btree (queue, state, finished_at_ms) WHERE (state = ANY (ARRAY['completed'::bullmq.job_state, 'failed'::bullmq.job_state]));
CREATE INDEX job_parent_idx ON bullmq.job USING btree (parent_queue, parent_id) WHERE (parent_id IS NOT NULL);
CREATE INDEX job_ready_idx ON bullmq.job USING btree (queue, priority, seq) WHERE (state = 'waiting'::bullmq.job_state);
CREATE INDEX job_scheduler_idx ON bullmq.job USING btree (queue, scheduler_id) WHERE (scheduler_id IS NOT NULL);
CREATE INDEX job_waiting_children_idx ON bullmq.job USING btree (queue, seq) WHERE (state = 'waiting-children'::bullmq.job_state);
CREATE INDEX relay_inbox_node_idx ON bullmq.relay_inbox USING btree (ns, node_id, id);
CREATE INDEX relay_node_lease_idx ON bullmq.relay_node USING btree (lease_until);
CREATE INDEX relay_node_registered_idx ON bullmq.relay_node USING btree (ns, registered_at);
CREATE INDEX relay_retained_expiry_idx ON bullmq.relay_retained USING btree (expires_at);
CREATE INDEX relay_subscription_endpoint_idx ON bullmq.relay_subscription USING btree (ns, node_id, endpoint_id);
CREATE INDEX relay_subscription_root_idx ON bullmq.relay_subscription USING btree (ns, root);
CREATE INDEX scheduler_next_idx ON bullmq.scheduler USING btree (queue, next_run_ms);
CREATE UNIQUE INDEX applications_public_key_key ON public.applications USING btree (public_key);
CREATE INDEX clients_application_id_idx ON public.clients USING btree (application_id);
CREATE INDEX counters_resets_at_idx ON public.counters USING btree (resets_at);
CREATE INDEX events_application_id_created_at_id_idx ON public.events USING btree (application_id, created_at, id);
CREATE INDEX events_mail_by_email_idx ON public.events USING btree (((data ->> 'email'::text)) COLLATE "C") WHERE (data ? 'request_id'::text);
CREATE INDEX events_mail_by_moving_user_idx ON public.events USING btree (((data ->> 'moving_user_id'::text)) COLLATE "C") WHERE (data ? 'moving_user_id'::text);
CREATE INDEX events_type_application_id_created_at_idx ON public.events USING btree (type, application_id, created_at);
CREATE INDEX events_user_id_created_at_idx ON public.events USING btree (user_id, created_at);
CREATE INDEX former_webhook_secrets_webhook_id_idx ON public.former_webhook_secrets USING btree (webhook_id);
CREATE INDEX grants_expires_at_idx ON public.grants USING btree (expires_at);
CREATE INDEX grants_session_id_idx ON public.grants USING btree (session_id);
CREATE INDEX id_token_keys_application_id_idx ON public.id_token_keys USING btree (application_id);
CREATE INDEX link_requests_application_id_created_at_id_idx ON public.link_requests USING btree (application_id, created_at, id);
CREATE INDEX link_requests_application_id_due_at_idx ON public.link_requests USING btree (application_id, due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX link_requests_application_id_other_due_at_idx ON public.link_requests USING btree (application_id, other_due_at) WHERE (other_due_at IS NOT NULL);
CREATE INDEX link_requests_email_application_id_expires_at_idx ON public.link_requests USING btree (email, application_id, expires_at);
CREATE INDEX link_requests_expires_at_idx ON public.link_requests USING btree (expires_at);
CREATE INDEX link_requests_moving_user_id_idx ON public.link_requests USING btree (moving_user_id) WHERE (moving_user_id IS NOT NULL);
CREATE INDEX link_requests_relay_id_idx ON public.link_requests USING btree (hashtextextended(btrim(split_part(rtrim(relay_id), ' '::text, '-1'::integer), '<>'::text), (0)::bigint)) WHERE (relay_id IS NOT NULL);
CREATE UNIQUE INDEX link_requests_token_hash_key ON public.link_requests USING btree (token_hash);
CREATE INDEX link_requests_user_id_idx ON public.link_requests USING btree (user_id) WHERE (user_id IS NOT NULL);
CREATE INDEX lock_outs_application_id_idx ON public.lock_outs USING btree (application_id);
CREATE INDEX sessions_application_id_idx ON public.sessions USING btree (((application_id || ''::text)));
CREATE INDEX sessions_expires_at_idx ON public.sessions USING btree (expires_at);
CREATE INDEX sessions_user_id_idx ON public.sessions USING btree (user_id);
CREATE INDEX signing_keys_application_id_idx ON public.signing_keys USING btree (application_id);
CREATE INDEX suppressions_application_id_created_at_id_idx ON public.suppressions USING btree (application_id, created_at, id);
CREATE UNIQUE INDEX suppressions_email_application_id_key ON public.suppressions USING btree (email, application_id);
CREATE INDEX suppressions_expires_at_idx ON public.suppressions USING btree (expires_at);
CREATE INDEX suppressions_request_id_idx ON public.suppressions USING btree (request_id);
CREATE INDEX throttles_application_id_created_at_idx ON public.throttles USING btree (application_id, created_at);
CREATE INDEX throttles_email_application_id_created_at_idx ON public.throttles USING btree (email, application_id, created_at);
CREATE INDEX throttles_expires_at_counter_key_idx ON public.throttles USING btree (expires_at, counter_key);
CREATE INDEX throttles_unlisted_idx ON public.throttles USING btree (created_at) WHERE (email IS NULL);
CREATE INDEX throttles_user_id_idx ON public.throttles USING btree (user_id) WHERE (user_id IS NOT NULL);
CREATE INDEX users_application_id_created_at_id_idx ON public.users USING btree (application_id, created_at, id);
CREATE UNIQUE INDEX users_email_application_id_key ON public.users USING btree (email, application_id);
CREATE UNIQUE INDEX users_external_id_application_id_key ON public.users USING btree (external_id, application_id) WHERE (external_id IS NOT NULL);
CREATE INDEX webhook_deliveries_event_id_idx ON public.webhook_deliveries USING btree (event_id);
CREATE INDEX webhook_deliveries_webhook_id_created_at_id_idx ON public.webhook_deliveries USING btree (webhook_id, created_at, id);
CREATE INDEX webhook_deliveries_webhook_id_due_at_idx ON public.webhook_deliveries USING btree (webhook_id, due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX webhooks_application_id_idx ON public.webhooks USING btree (application_id);
CREATE TRIGGER remember_former_email BEFORE UPDATE OF email ON public.users FOR EACH ROW WHEN ((old.email <> new.email)) EXECUTE FUNCTION public.remember_former_email();
ALTER TABLE ONLY bullmq.job_dependency
    ADD CONSTRAINT job_dependency_parent_queue_parent_id_fkey FOREIGN KEY (parent_queue, parent_id) REFERENCES bullmq.job(queue, id) ON DELETE CASCADE;
ALTER TABLE ONLY bullmq.job_log
    ADD CONSTRAINT job_log_queue_job_id_fkey FOREIGN KEY (queue, job_id) REFERENCES bullmq.job(queue, id) ON DELETE CASCADE;
ALTER TABLE ONLY bullmq.relay_inbox
    ADD CONSTRAINT relay_inbox_ns_node_id_fkey FOREIGN KEY (ns, node_id) REFERENCES bullmq.relay_node(ns, node_id) ON DELETE CASCADE;
ALTER TABLE ONLY bullmq.relay_subscription
    ADD CONSTRAINT relay_subscription_ns_node_id_fkey FOREIGN KEY (ns, node_id) REFERENCES bullmq.relay_node(ns, node_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_application_id_fkey FOREIGN KEY (application_id) REFERENCES public.applications(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.former_webhook_secrets
    ADD CONSTRAINT former_webhook_secrets_webhook_id_fkey FOREIGN KEY (webhook_id) REFERENCES public.webhooks(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.id_token_keys
    ADD CONSTRAINT id_token_keys_application_id_fkey FOREIGN KEY (application_id) REFERENCES public.applications(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_application_id_fkey FOREIGN KEY (application_id) REFERENCES public.applications(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_event_id_fkey FOREIGN KEY (event_id) REFERENCES public.events(id) ON UPDATE CASCADE ON DELETE CASCADE;
